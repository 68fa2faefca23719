package code

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"math/big"
	"os"
	"strconv"
	"strings"
	"testing"

	"domsearch/certify"
	"domsearch/graph"
)

// The vectors of an edition were made by its release, with testdata/editions/vectors.go.
func TestReleasedEditionsReadAndWriteAsTheirReleasesDid(t *testing.T) {
	for e := Edition(1); e <= LatestEdition(); e++ {
		if _, err := os.Stat(fmt.Sprintf("../certificates/editions/%d-draft.txt", e)); err == nil {
			continue
		}
		file := must(os.Open(fmt.Sprintf("testdata/editions/%d.txt.gz", e)))
		defer file.Close()
		var c *Code
		count := 0
		for lines := bufio.NewScanner(must(gzip.NewReader(file))); lines.Scan(); count++ {
			fields := strings.Fields(lines.Text())
			if n, r := must(strconv.Atoi(fields[0])), must(strconv.Atoi(fields[1])); c == nil || c.N() != n || c.R() != r {
				c = must(e.Best(n, r))
			}
			var u graph.State
			for cell := range strings.SplitSeq(strings.Trim(fields[3], "[]"), ",") {
				u = append(u, must(strconv.Atoi(cell)))
			}
			next, _ := new(big.Int).SetString(fields[5], 10)
			v := make(graph.State, len(u))
			_, err := c.EncodeBig(v, u, next)
			if got := fmt.Sprintln(c.N(), c.R(), c.K(), u, must(c.DecodeBig(u)), next, v); err != nil || got != lines.Text()+"\n" {
				t.Fatalf("edition %d has changed: got %v\n%swant\n%s", e, err, got, lines.Text())
			}
		}
		if count < 1872 {
			t.Errorf("edition %d has only %d vectors", e, count)
		}
	}
}

func TestEditionsOfOtherKinds(t *testing.T) {
	if c := must(Edition(2).BestPartial(5, 2)); c.Kind() != certify.KindPartialCode || c.K().Int64() != 33 {
		t.Errorf("got a %s of %v symbols", c.Kind(), c.K())
	}
	if c := must(Edition(1).BestPartial(5, 2)); c.Kind() != certify.KindCode || c.K().Int64() != 30 {
		t.Errorf("got a %s of %v symbols", c.Kind(), c.K())
	}
	if mean, _ := must(Edition(2).BestAverage(5, 16)).MeanCost(); mean.RatString() != "53/48" {
		t.Errorf("the mean cost is %v", mean)
	}
	if _, err := Edition(1).BestAverage(5, 16); err == nil {
		t.Error("edition 1 has an average-cost code")
	}
	for _, e := range []Edition{-1, 0, LatestEdition() + 1} {
		_, full := e.Best(5, 2)
		_, partial := e.BestPartial(5, 2)
		_, average := e.BestAverage(5, 16)
		for _, err := range []error{full, partial, average} {
			if !strings.Contains(fmt.Sprint(err), "there is no edition") {
				t.Errorf("edition %d gives %v", e, err)
			}
		}
	}
}

func ExampleEdition() {
	for _, edition := range []Edition{1, 2} {
		c, err := edition.Best(8, 1)
		if err != nil {
			panic(err)
		}
		fmt.Println(c.Decode(graph.State{1, 4, 2, 3, 6, 5, 8, 7}))
	}
	// Output:
	// 3 <nil>
	// 15 <nil>
}
