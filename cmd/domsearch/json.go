package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"github.com/spf13/cobra"
)

// jsonFlag adds --json to a command that reports.
func jsonFlag(cmd *cobra.Command, target *bool) {
	cmd.Flags().BoolVar(target, "json", false, "print the result as JSON")
}

// printJSON writes a command's result to standard output on one line.
//
// JavaScript and jq round an integer above 2^53. A key that can hold one, such as "k", is
// called wide. It gets a second key, "k_string", that holds the number as a string,
// however small it is this time.
func printJSON[T any](cmd *cobra.Command, result T) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(result); err != nil {
		return err
	}
	// These are wide in some commands, and scripts should read them alike in all.
	wide := map[string]bool{"k": true, "symbol": true, "upper": true, "lower": true, "gamma": true, "paper": true}
	findWideKeys(reflect.ValueOf(result), "", wide)
	_, err := cmd.OutOrStdout().Write(addStringKeys(text.Bytes(), wide))
	return err
}

// findWideKeys adds to wide the keys whose type has 64 bits or more. It looks at v, which is
// the value of key, and at everything within v.
func findWideKeys(v reflect.Value, key string, wide map[string]bool) {
	switch v.Kind() {
	case reflect.Int64, reflect.Uint64:
		wide[key] = true
	case reflect.Pointer, reflect.Interface:
		findWideKeys(v.Elem(), key, wide)
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			findWideKeys(v.Index(i), key, wide)
		}
	case reflect.Map:
		for name, value := range v.Seq2() {
			findWideKeys(value, name.String(), wide)
		}
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[big.Int]() {
			wide[key] = true
			return
		}
		for field, value := range v.Fields() {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "-" && (field.IsExported() || field.Anonymous) {
				findWideKeys(value, cmp.Or(name, field.Name), wide)
			}
		}
	}
}

// addStringKeys puts the second keys of each object's wide keys at the object's end. The
// text must be compact, as an encoder writes it.
func addStringKeys(text []byte, wide map[string]bool) []byte {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var out []byte
	var additions []string // the text to add to each object that is open
	var copied int64
	key := "" // if the last token was one
	for {
		token, err := decoder.Token()
		if err != nil {
			return append(out, text[copied:]...)
		}
		end, last := decoder.InputOffset(), len(additions)-1
		switch number, isNumber := token.(json.Number); {
		case token == json.Delim('{'):
			additions = append(additions, "")
		case token == json.Delim('}'):
			out = append(append(out, text[copied:end-1]...), additions[last]...)
			additions, copied = additions[:last], end-1
		case key == "" || !wide[key]:
		case isNumber:
			additions[last] += fmt.Sprintf(`,"%s_string":"%s"`, key, number)
		case token == nil:
			additions[last] += fmt.Sprintf(`,"%s_string":null`, key)
		}
		if key, _ = token.(string); text[end] != ':' {
			key = ""
		}
	}
}
