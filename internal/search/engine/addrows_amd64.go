//go:build !purego

package engine

import "golang.org/x/sys/cpu"

// addRows is addRowsPortable, on the processor's widest vectors.
func addRows(to, from, matrix []uint64, rows []int32, width int) {
	if cpu.X86.HasAVX512F {
		addRowsAVX512(to, from, matrix, rows, width)
	} else {
		addRowsPortable(to, from, matrix, rows, width)
	}
}

//go:noescape
func addRowsAVX512(to, from, matrix []uint64, rows []int32, width int)
