package lrat

import (
	"encoding/binary"
	"math/bits"
)

// Nearly all of a proof is lists of ordinary numbers. These two functions append such
// numbers to dst straight from the buffer, until dst has most. They stop before anything
// else, such as the closing 0, a fault or the end of the buffer, and leave that to
// [Scanner.Number].

// quickText reads numbers that follow one space and are followed by another.
func quickText[T int32 | int64](s *Scanner, dst []T, most int, limit int64) []T {
	const longest = 18 // digits that cannot overflow
	text, at := s.buffer, s.next
	for len(dst) < most && at+1 < len(text) && text[at] == ' ' {
		var negative, x int64
		if text[at+1] == '-' {
			negative = 1
		}
		end := at + 1 + int(negative)
		for ; end < len(text) && text[end]-'0' <= 9; end++ {
			x = 10*x + int64(text[end]-'0')
		}
		if end == len(text) || text[end] != ' ' || end-at > longest || x == 0 || x > limit {
			break
		}
		dst, at = append(dst, T(x*(1-2*negative))), end
	}
	s.next = at
	return dst
}

// quickBinary reads numbers of up to four bytes. Their lengths vary at random, so it
// takes four bytes at once and masks off the surplus, which needs no branch.
func quickBinary[T int32 | int64](s *Scanner, dst []T, most int, limit int64) []T {
	data, at := s.buffer, s.next
	for len(dst) < most && at+4 <= len(data) {
		word := binary.LittleEndian.Uint32(data[at:])
		ends := ^word & 0x80808080 // the top bit of each byte that could be a last one
		word &= ends ^ (ends - 1)
		twice := int64(word&0x7f | word&0x7f00>>1 | word&0x7f0000>>2 | word&0x7f000000>>3)
		x := twice >> 1
		if ends == 0 || x == 0 || x > limit {
			break
		}
		dst, at = append(dst, T(x*(1-2*(twice&1)))), at+bits.TrailingZeros32(ends)/8+1
	}
	s.next = at
	return dst
}
