package symmetry_test

import (
	"fmt"
	"log"

	"domsearch/symmetry"
)

func Example() {
	group, err := symmetry.ParseGroup(10, "PGL(2,9)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(group.Order(), "renamings of", group.Cells(), "cells")

	shape, err := symmetry.ParseShape(4, "S4: 2*<(1 2), (3 4)> + C4")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shape.Symbols(), "symbols under", shape.Group())
	// Output:
	// 720 renamings of 10 cells
	// 18 symbols under (1,2,3,4),(1,2)
}

func ExampleParseGroup_error() {
	_, err := symmetry.ParseGroup(4, "(1,2,5)")
	fmt.Println(err)
	// Output: group "(1,2,5)": character 6: expected a cell from 1 to 4
}
