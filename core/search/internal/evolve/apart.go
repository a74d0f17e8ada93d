package evolve

// apart sums the differences of two schedules' starts. It may stop early once the sum passes the limit.
func apart(a, b []int32, limit int64) int64 {
	// So many differences fit in 32 bits, as a start is at most about a million.
	const piece = 512
	sum := int64(0)
	for hasVector && len(a) >= 8 && sum <= limit {
		n := min(len(a)&^7, piece)
		sum += int64(apartAVX2(&a[0], &b[:n][0], n))
		a, b = a[n:], b[n:]
	}
	for ; len(a) >= 4 && len(b) >= 4 && sum <= limit; a, b = a[4:], b[4:] {
		sum += int64(abs(a[0]-b[0]) + abs(a[1]-b[1]) + abs(a[2]-b[2]) + abs(a[3]-b[3]))
	}
	for j := 0; j < len(a) && sum <= limit; j++ {
		sum += int64(abs(a[j] - b[j]))
	}
	return sum
}

func abs(x int32) int32 { return (x ^ x>>31) - x>>31 }
