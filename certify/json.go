package certify

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Decoding into a struct would let the last of two equal keys win, match keys in
// any letter case and pass over nulls, so that two checkers could read two claims
// in one file. Here encoding/json judges the syntax alone.

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

// A value is the JSON value at text[start:end].
type value struct {
	text       []byte
	start, end int
	label      string // for messages: the key that holds it,
	depth      int    // within so many lists
}

func (v value) name() string { return strings.Repeat("an entry of ", v.depth) + v.label }

func parseJSON(text []byte) (value, error) {
	v := value{text: text, end: len(text), label: "a certificate"}.trimmed()
	if v.start == v.end {
		return v, unreadable("the file is empty")
	}
	if json.Valid(text) {
		return v, nil
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	err := decoder.Decode(new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		v.start = int(syntax.Offset) - 1
		return v, v.errorf("not JSON: %v", err)
	}
	if err != nil {
		v.start = v.end
		return v, v.errorf("the file is cut short")
	}
	v.start = int(decoder.InputOffset())
	return v, v.trimmed().errorf("trailing data after the certificate")
}

func (v value) raw() []byte { return v.text[v.start:v.end] }

func (v value) trimmed() value {
	for v.start < v.end && isSpace(v.text[v.start]) {
		v.start++
	}
	for v.start < v.end && isSpace(v.text[v.end-1]) {
		v.end--
	}
	return v
}

func (v value) errorf(format string, args ...any) error {
	before := v.text[:v.start]
	return &FormatError{
		Line:   1 + bytes.Count(before, []byte("\n")),
		Column: 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]),
		Reason: fmt.Sprintf(format, args...),
	}
}

func (v value) expected(what string) error {
	return v.errorf("%s must be %s, not %#.24q", v.name(), what, v.raw())
}

// each visits the elements of an array, or the keys and values of an object in
// turn. The syntax is known to be good.
func (v value) each(visit func(value) error) error {
	part := value{text: v.text, start: v.start + 1, label: v.label, depth: v.depth + 1}
	for i := part.start; i < v.end; i++ {
		if c := v.text[i]; c == ',' || c == ':' || i == v.end-1 {
			part.end = i
			if part = part.trimmed(); part.start < part.end {
				if err := visit(part); err != nil {
					return err
				}
			}
			part.start = i + 1
		} else if c == '"' || c == '[' || c == '{' {
			i = closing(v.text, i)
		}
	}
	return nil
}

var nesting = [256]int8{'[': 1, '{': 1, ']': -1, '}': -1}

// closing returns the place of the last byte of the string, array or object that starts at i.
func closing(text []byte, i int) int {
	for depth := 0; ; i++ {
		if text[i] == '"' {
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		}
		if depth += int(nesting[text[i]]); depth == 0 {
			return i
		}
	}
}

// list visits the entries of an array, which may have at most limit.
func (v value) list(limit int, visit func(value) error) error {
	if v.text[v.start] != '[' {
		return v.expected("an array")
	}
	count := 0
	return v.each(func(entry value) error {
		if count++; count > limit {
			return entry.errorf("%s has more than %d entries", v.name(), limit)
		}
		return visit(entry)
	})
}

// readList reads an array of at most limit entries.
func readList[T any](list value, dst *[]T, limit int, read func(value, *T) error) error {
	return list.list(limit, func(v value) error {
		var entry T
		*dst = append(*dst, entry)
		return read(v, &(*dst)[len(*dst)-1])
	})
}

func (v value) string(dst *string) error {
	if v.text[v.start] != '"' {
		return v.expected("a string")
	}
	return json.Unmarshal(v.raw(), dst)
}

// int takes only what fits 32 bits, so that all machines agree.
func (v value) int(dst *int) error {
	number, err := strconv.ParseInt(string(v.raw()), 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		return v.expected("below 2^31 in size")
	}
	if err != nil {
		return v.expected("a whole number in plain digits")
	}
	*dst = int(number)
	return nil
}

// An object keeps the first error met in reading its members.
type object struct {
	value
	keys    []string // in order, those not yet read
	members map[string]value
	err     error

	storedBytes int // for a whole file, its size before any decompression
}

const maxKeys = 64

func (v value) object() *object {
	o := &object{value: v, members: map[string]value{}}
	if v.text[v.start] != '{' {
		o.err = v.expected("a JSON object")
		return o
	}
	var key string
	isKey := false
	o.err = v.each(func(part value) error {
		if isKey = !isKey; !isKey {
			part.label, part.depth = fmt.Sprintf("%.40q", key), 0
			o.keys, o.members[key] = append(o.keys, key), part
			return nil
		}
		if len(o.keys) == maxKeys {
			return part.errorf("%s has more than %d keys", v.name(), maxKeys)
		}
		err := part.string(&key)
		if _, seen := o.members[key]; seen && err == nil {
			return part.errorf("duplicate key %.40q", key)
		}
		return err
	})
	return o
}

// optional reads the member under key, if there is one.
func (o *object) optional(key string, read func(value) error) {
	if member, ok := o.members[key]; ok && o.err == nil {
		o.keys = slices.DeleteFunc(o.keys, func(k string) bool { return k == key })
		o.err = read(member)
	}
}

func (o *object) required(key string, read func(value) error) {
	if _, ok := o.members[key]; !ok && o.err == nil {
		o.err = o.errorf("%s needs the key %q, in lower case", o.name(), key)
	}
	o.optional(key, read)
}

func (o *object) int(key string, dst *int) {
	o.required(key, func(v value) error { return v.int(dst) })
}

// close returns the first error, counting a member that nothing read as one.
func (o *object) close() error {
	if o.err == nil && len(o.keys) > 0 {
		return o.members[o.keys[0]].errorf("unknown key %.40q", o.keys[0])
	}
	return o.err
}
