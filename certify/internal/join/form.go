package join

import "bytes"

// A Form stands for a set of tails and all its renamings.
type Form struct {
	Size  int    // the number of tails
	Cells string // of one tail after another, a byte each
}

// formOf returns the least string of bytes that any order of the tails and any
// renaming of the cells give. In a given order, that renames the cells as they appear.
func formOf(work *meter, tails []Tail, length int) (Form, error) {
	type naming struct {
		names [MaxCells + 1]uint8
		named uint8
		taken uint32 // tails
	}
	var form []byte
	best := []naming{{}} // the ways to start with form
	for range tails {
		var next []naming
		least := Tail{MaxCells + 1}
		for _, start := range best {
			for i, t := range tails {
				// Of equal tails, the first that is left stands for all.
				if start.taken>>i&1 == 1 || repeatsOpen(tails, i, start.taken) {
					continue
				}
				way := start
				way.taken |= 1 << i
				for p, cell := range t[:length] {
					if way.names[cell] == 0 {
						way.named++
						way.names[cell] = way.named
					}
					t[p] = way.names[cell]
				}
				switch bytes.Compare(t[:], least[:]) {
				case -1:
					least, next = t, append(next[:0], way)
				case 0:
					next = append(next, way)
				}
			}
			// The second term keeps the ways that are held to a few MiB.
			if err := work.spend(6*len(tails) + 3*len(next)/4); err != nil {
				return Form{}, err
			}
		}
		best, form = next, append(form, least[:length]...)
	}
	return Form{len(tails), string(form)}, nil
}

// repeatsOpen reports whether tail i equals an earlier one that is not yet taken.
func repeatsOpen(tails []Tail, i int, taken uint32) bool {
	for earlier, t := range tails[:i] {
		if t == tails[i] && taken>>earlier&1 == 0 {
			return true
		}
	}
	return false
}
