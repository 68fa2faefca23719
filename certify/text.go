package certify

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// maxTextBytes bounds a certificate before and after decompression. It admits a
// code on 10 cells with a symbol to a line, indented.
const maxTextBytes = 128 << 20

var gzipMagic = []byte{0x1f, 0x8b}

// readText returns the content of a file as UTF-8, undoing gzip and what editors
// do to the encoding, and the size of the file as it is stored.
func readText(r io.Reader) (text []byte, storedBytes int, err error) {
	data, err := io.ReadAll(io.LimitReader(r, maxTextBytes+1))
	storedBytes = len(data)
	if err == nil && len(data) > maxTextBytes {
		err = errTooLarge()
	}
	if err == nil && bytes.HasPrefix(data, gzipMagic) {
		data, err = gunzip(data)
	}
	if err != nil {
		return nil, 0, err
	}

	// JSON starts with an ASCII character, so UTF-16 shows even without a mark.
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		data, err = fromUTF16(data, binary.LittleEndian)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		data, err = fromUTF16(data, binary.BigEndian)
	}
	return bytes.TrimPrefix(data, []byte("\ufeff")), storedBytes, err
}

func errTooLarge() error {
	return unreadable("the content is over the limit of %d MiB", maxTextBytes>>20)
}

// gunzip measures the content before it keeps any, so that a bomb costs no memory.
func gunzip(data []byte) ([]byte, error) {
	inflate := func(w io.Writer) (int64, error) {
		r, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return 0, err
		}
		return io.Copy(w, io.LimitReader(r, maxTextBytes+1))
	}
	size, err := inflate(io.Discard)
	if err != nil {
		return nil, unreadable("the gzip data is cut short or damaged: %v", err)
	}
	if size > maxTextBytes {
		return nil, errTooLarge()
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = inflate(content)
	return content.Bytes(), err
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, error) {
	if len(data)%2 != 0 {
		return nil, unreadable("the UTF-16 text is cut short: it has an odd number of bytes")
	}
	text := make([]byte, 0, len(data)/2)
	for ; len(data) > 0; data = data[2:] {
		c := rune(order.Uint16(data))
		if utf16.IsSurrogate(c) && len(data) >= 4 {
			if pair := utf16.DecodeRune(c, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				c, data = pair, data[2:]
			}
		}
		text = utf8.AppendRune(text, c)
	}
	return text, nil
}
