package drat

import (
	"bufio"
	"compress/gzip"
	"context"
	"io"

	"domsearch/certify/internal/lrat"
)

// decode undoes gzip and what editors do to the encoding of text.
func decode(ctx context.Context, r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	plain := &decoded{ctx: ctx}
	// A failure to peek shows again in the next read.
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		plain.zipped = true
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, plain.explain(err)
		}
		buffered = bufio.NewReader(unzipped)
	}
	plain.source = buffered
	if mark, _ := buffered.Peek(2); string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		plain.source = &asciiFromUTF16{buffered, mark[0] == 0xfe}
	} else if mark, _ := buffered.Peek(3); string(mark) == "\ufeff" {
		buffered.Discard(len(mark))
	}
	return plain, nil
}

// A decoded reader stops when its context ends, and says what is wrong with damaged input.
type decoded struct {
	ctx    context.Context
	source io.Reader
	zipped bool
}

func (d *decoded) Read(p []byte) (int, error) {
	if err := d.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := d.source.Read(p)
	return n, d.explain(err)
}

func (d *decoded) explain(err error) error {
	switch {
	case err == nil || err == io.EOF:
		return err
	case d.zipped:
		return lrat.Unreadablef("the gzip data is cut short or damaged: %v", err)
	case err == io.ErrUnexpectedEOF:
		return lrat.Unreadablef("the text is cut short")
	}
	return err
}

// asciiFromUTF16 reads the byte-order mark as a space and any other character
// outside ASCII, which can only stand in a comment, as "?".
type asciiFromUTF16 struct {
	source    io.Reader
	bigEndian bool
}

func (r *asciiFromUTF16) Read(p []byte) (int, error) {
	var pair [2]byte
	for i := range p {
		if _, err := io.ReadFull(r.source, pair[:]); err != nil {
			return i, err
		}
		low, high := pair[0], pair[1]
		if r.bigEndian {
			low, high = high, low
		}
		switch {
		case high == 0xfe && low == 0xff:
			p[i] = ' '
		case high != 0 || low > 0x7f:
			p[i] = '?'
		default:
			p[i] = low
		}
	}
	return len(p), nil
}
