package portfolio

import (
	"golang.org/x/sync/errgroup"

	"domsearch/internal/search/engine"
	"domsearch/internal/search/packing"
	"domsearch/internal/search/tuning"
)

// packOnly gives every worker a packer of its own.
func (f *finder) packOnly() error {
	var group errgroup.Group
	for i := range uint64(f.Workers) {
		group.Go(func() error {
			defer f.cancel()
			p := packing.NewPacker(f.Space, f.groups(), f.firstSeed()+i)
			for f.ctx.Err() == nil {
				if _, err := f.stepPacker(p); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// stepPacker lets a packer take a step, and submits what it packs if that is
// worth having.
func (f *finder) stepPacker(p *packing.Packer) (tuning.Work, error) {
	result, work := p.Step(f.ctx)
	f.count(0, work)
	if f.Engine == engine.Pack && result.Symbols > 0 {
		f.count(1, 0) // with no race, the packings are the shapes tried
	}
	if target, _ := f.target(); result.Symbols < target {
		return work, nil
	}
	flags := "--engine " + string(engine.Pack)
	if f.Group != nil {
		flags += " --group " + shellWord(f.Group.Group.String())
	}
	code, shape := result.Cosets.Code(result.Families, f.symbolsFor(result.Symbols))
	code.Origin = f.origin(code.K, shape, engine.Pack, p.Seed, flags+" --time 0")
	return work, f.submit(code)
}
