package sat_test

import (
	"context"
	"fmt"
	"log"

	"domsearch/certify"
	"domsearch/sat"
)

func Example() {
	var solver sat.Solver // the embedded one; or sat.FindSolver("cadical")
	formula := certify.Formula{{1, 2}, {-1, 2}, {1, -2}}
	result, err := solver.Solve(context.Background(), formula, sat.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Model[1:])

	result, err = solver.Solve(context.Background(), append(formula, []int32{-1, -2}), sat.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, "certified:", result.Certified)
	// Output:
	// SATISFIABLE [true true]
	// UNSATISFIABLE certified: true
}
