package main

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// useDecimalFlags changes how every flag of cmd and the commands below it reads a
// whole number or a time. On its own pflag reads Go's literals, where 010 is 8, and
// knows no days.
func useDecimalFlags(cmd *cobra.Command) {
	respell := func(flag *pflag.Flag) {
		switch strings.TrimRight(flag.Value.Type(), "0123456789") {
		case "int", "uint":
			flag.Value = decimalValue{flag.Value}
		case "duration":
			flag.Value = daysValue{flag.Value}
			if flag.DefValue == "0s" {
				flag.DefValue = "0" // which help leaves out
			}
		}
	}
	cmd.Flags().VisitAll(respell)
	cmd.PersistentFlags().VisitAll(respell)
	for _, sub := range cmd.Commands() {
		useDecimalFlags(sub)
	}
}

type decimalValue struct{ pflag.Value }

var decimalNumber = regexp.MustCompile(`^(?:\+|(-))?[0_]*(\d+(?:_\d+)*)$`)

func (v decimalValue) Set(text string) error {
	match := decimalNumber.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return errors.New("give a whole number, in decimal digits")
	}
	if v.Value.Set(match[1]+match[2]) != nil {
		return errors.New("the number is out of range")
	}
	return nil
}

type daysValue struct{ pflag.Value }

func (v daysValue) Set(text string) error {
	d, err := parseDuration(text)
	if err != nil {
		return err
	}
	return v.Value.Set(d.String())
}

var leadingDays = regexp.MustCompile(`^\+?(\d+\.?\d*|\.\d+)d([\d.].*)?$`)

// parseDuration is time.ParseDuration, with days of 24 hours.
func parseDuration(text string) (time.Duration, error) {
	text = strings.TrimSpace(text)
	if match := leadingDays.FindStringSubmatch(text); match != nil {
		days, _ := strconv.ParseFloat(match[1], 64)
		if days*24 >= time.Duration(math.MaxInt64).Hours() {
			return 0, errors.New("that is too long; 0 means no limit")
		}
		text = strconv.FormatFloat(days*24, 'f', -1, 64) + "h" + match[2]
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return 0, errors.New("give a time with its unit, such as 90s, 10m, 1h30m or 2d")
	}
	return d, nil
}
