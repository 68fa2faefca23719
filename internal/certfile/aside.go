package certfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"strings"

	"domsearch/certify"
	"domsearch/internal/atomicfile"
	"domsearch/internal/printable"
)

// Replace is [Save] for a file that may hold a better result of the same kind for the
// same n and r, or at an average cost, the same n and k. It first copies that to a new name in the same folder, and returns a
// sentence that says so, or "". The sentence comes with an error too, if the copy was made.
func Replace(ctx context.Context, path string, document certify.Document) (note string, err error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", Save(ctx, path, document)
	}
	if old, unreadable := Read(path); unreadable == nil {
		if note, err = KeepBetter(ctx, path, old, document); err != nil {
			return "", err
		}
	}
	return note, Save(ctx, path, document)
}

// KeepBetter is the first half of [Replace], for a file whose content is old.
func KeepBetter(ctx context.Context, path string, old, document certify.Document) (note string, err error) {
	// A check that is cut short shows nothing wrong, so the file is kept.
	if !beats(old, document) || old.Check(ctx) != nil && ctx.Err() == nil {
		return "", nil
	}
	label, _ := worth(old)
	aside, err := setAside(path, label)
	if err != nil {
		return "", fmt.Errorf("%s: not written: it holds a better result, which cannot be set aside: %w", printable.Name(path), err)
	}
	return fmt.Sprintf("%s held a better result, which is now in %s", printable.Name(path), printable.Name(aside)), nil
}

func beats(old, document certify.Document) bool {
	a, b := old.Summary(), document.Summary()
	if a.Kind != b.Kind || a.N != b.N || a.R != b.R {
		return false
	}
	if a.Kind == certify.KindAverageCode && a.K.Cmp(b.K) != 0 {
		return false
	}
	_, oldScore := worth(old)
	_, score := worth(document)
	return oldScore.Cmp(score) > 0
}

// worth returns a result as it appears in a file name, and a score that is higher for a
// better one of its kind.
func worth(document certify.Document) (label string, score *big.Rat) {
	switch d := document.(type) {
	case *certify.Bound:
		return fmt.Sprint("gamma", d.Size), big.NewRat(int64(d.Size), 1)
	case *certify.PartialBound:
		return fmt.Sprint("most", d.K), big.NewRat(-int64(d.K), 1)
	case *certify.AverageCode:
		return "mean" + d.Mean.FloatString(4), new(big.Rat).Neg(d.Mean)
	}
	k := document.Summary().K
	if !k.IsInt64() {
		return fmt.Sprintf("%dbits", k.BitLen()-1), new(big.Rat).SetInt(k)
	}
	return fmt.Sprint("k", k), new(big.Rat).SetInt(k)
}

// setAside copies best.json to best.LABEL.json, or if another file has that name, to
// best.LABEL-2.json, and so on.
func setAside(path, label string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	stem := path
	if strings.EqualFold(filepath.Ext(stem), ".gz") {
		stem = stem[:len(stem)-len(".gz")]
	}
	if ending := filepath.Ext(stem); ending != filepath.Base(stem) {
		stem = strings.TrimSuffix(stem, ending)
	}
	for i := 1; ; i++ {
		aside := stem + "." + label + path[len(stem):]
		if i > 1 {
			aside = fmt.Sprintf("%s.%s-%d%s", stem, label, i, path[len(stem):])
		}
		info, err := os.Lstat(aside)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return aside, atomicfile.Write(aside, func(w io.Writer) error {
				_, err := w.Write(data)
				return err
			})
		case err != nil:
			return "", err
		case info.Mode().IsRegular():
			if there, _ := os.ReadFile(aside); bytes.Equal(there, data) {
				return aside, nil
			}
		}
	}
}
