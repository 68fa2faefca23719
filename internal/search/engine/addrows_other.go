//go:build !amd64 || purego

package engine

func addRows(to, from, matrix []uint64, rows []int32, width int) {
	addRowsPortable(to, from, matrix, rows, width)
}
