package search_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"domsearch/certify"
	"domsearch/code"
	"domsearch/search"
	"domsearch/symmetry"
)

// With k = 0 the search climbs until it meets the certified bound, or the time is up.
func Example() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := search.Find(ctx, 5, 1, 0, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := code.FromDocument(ctx, result.Code)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v symbols, %.3f bits per cell, optimal: %v\n", c.K(), c.Rate(), result.Optimal)
	// Output: 12 symbols, 0.717 bits per cell, optimal: true
}

func ExampleFind_group() {
	group, err := symmetry.ParseGroup(5, "S5")
	if err != nil {
		log.Fatal(err)
	}
	for _, k := range []int64{12, 13} {
		result, err := search.Find(context.Background(), 5, 1, k, search.Options{Group: &group})
		fmt.Println(k, result.Verdict, err)
	}
	// Output:
	// 12 found <nil>
	// 13 impossible <nil>
}

// No code that uses all 120 states has more than 30 symbols.
func ExampleFindPartial() {
	result, err := search.FindPartial(context.Background(), 5, 2, 33, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	summary := result.Code.Summary()
	fmt.Println(summary.Kind, summary.K)
	// Output: partial-code 33
}

func ExampleFindAverage() {
	result, err := search.FindAverage(context.Background(), 4, 8, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Code.(*certify.AverageCode).Mean, result.Optimal)
	// Output: 25/24 true
}

func ExampleDominate() {
	set, err := search.Dominate(context.Background(), 5, 1, 0, search.Options{})
	fmt.Println(len(set.States), set.Smallest, err)
	// Output: 10 true <nil>
}

func ExampleProve() {
	for _, size := range []int{4, 5} {
		proof, err := search.Prove(context.Background(), 4, 1, size, search.Options{})
		switch {
		case err != nil:
			log.Fatal(err)
		case proof.Bound != nil:
			fmt.Println("every dominating set has at least", proof.Bound.Size, "states")
		case proof.Counterexample != nil:
			fmt.Println("not", size, "since a set of", len(proof.Counterexample), "dominates")
		}
	}
	// Output:
	// every dominating set has at least 4 states
	// not 5 since a set of 4 dominates
}
