package reference

import "slices"

// A Bivariate holds the coefficient of y^b, a polynomial in x, at index b.
type Bivariate [][]uint64

// Radius returns the largest τ for which more than n·s(s+1)/2 monomials have a
// (1, k−1)-degree below s·(n−τ). It counts them one by one.
func Radius(n, k, s int) int {
	if k == 1 {
		return n - 1
	}
	for tau := n - k; ; tau-- {
		monomials := 0
		for b := 0; (k-1)*b < s*(n-tau); b++ {
			monomials += s*(n-tau) - (k-1)*b
		}
		if monomials > n*s*(s+1)/2 {
			return tau
		}
	}
}

// JohnsonRadius returns the largest τ with (n−τ)² > (k−1)·n.
func JohnsonRadius(n, k int) int {
	t := 1
	for t*t <= (k-1)*n {
		t++
	}
	return n - t
}

// Hasse returns the derivatives of q at (x, y), of order a in x and b in y, at [a][b].
func (f Field) Hasse(q Bivariate, x, y uint64, terms int) [][]uint64 {
	h := make([][]uint64, terms)
	for _, p := range q {
		for a, d := range f.taylor(p, x, terms) {
			h[a] = append(h[a], d)
		}
	}
	for a := range h {
		h[a] = f.taylor(h[a], y, terms)
	}
	return h
}

// Koetter returns a polynomial of y-degree at most ell, and of the least
// (1, k−1)-degree, that has multiplicity s at every point; and that degree.
func (f Field) Koetter(x, y []uint64, k, s, ell int) (Bivariate, int) {
	basis, degrees := make([]Bivariate, ell+1), make([]int, ell+1)
	for j := range basis {
		basis[j], degrees[j] = make(Bivariate, ell+1), j*(k-1)
		basis[j][j] = []uint64{1}
	}
	for i := range x {
		for b := range s {
			for a := range s - b {
				discrepancies, pivot := make([]uint64, ell+1), -1
				for j, q := range basis {
					discrepancies[j] = f.Hasse(q, x[i], y[i], max(a, b)+1)[a][b]
					if discrepancies[j] != 0 && (pivot < 0 || degrees[j] < degrees[pivot]) {
						pivot = j
					}
				}
				if pivot >= 0 {
					f.eliminate(basis, discrepancies, pivot, x[i])
					degrees[pivot]++
				}
			}
		}
	}
	least := slices.Min(degrees)
	return basis[slices.Index(degrees, least)], least
}

func (f Field) eliminate(basis []Bivariate, discrepancies []uint64, pivot int, x uint64) {
	for j, q := range basis {
		if j != pivot {
			c := f.Sub(0, f.Div(discrepancies[j], discrepancies[pivot]))
			for b := range q {
				q[b] = f.addScaled(q[b], c, basis[pivot][b])
			}
		}
	}
	for b, p := range basis[pivot] {
		basis[pivot][b] = f.timesLinear(p, x)
	}
}

// rothRuckenstein extends prefix to the candidates of k coefficients for the
// y-roots of q. It tries every element of the field at every step.
func (f Field) rothRuckenstein(q Bivariate, k int, prefix []uint64) (found [][]uint64) {
	if len(prefix) == k {
		return [][]uint64{slices.Clone(prefix)}
	}
	top := make([]uint64, len(q))
	for slices.Max(top) == 0 {
		for b := range q {
			q[b] = append(q[b], 0)
			top[b], q[b] = q[b][0], q[b][1:]
		}
	}
	for root := range f.Order() {
		if f.Evaluate(top, root) != 0 {
			continue
		}
		next := make(Bivariate, len(q)) // q(x, root + x·y)
		for b := range q {
			next[b] = append([]uint64{top[b]}, q[b]...)
		}
		for b := range next {
			for j := len(next) - 2; j >= b; j-- {
				next[j] = f.addScaled(next[j], root, next[j+1])
			}
			next[b] = append(make([]uint64, b), next[b]...)
		}
		found = append(found, f.rothRuckenstein(next, k, append(prefix, root))...)
	}
	return found
}

// GuruswamiSudan returns the polynomial of every codeword within Radius(n, k, s) of word.
func (c Code) GuruswamiSudan(word []uint64, s int) [][]uint64 {
	n := len(word)
	radius := Radius(n, c.K, s)
	if c.K == 1 {
		return c.BruteForce(word, radius)
	}
	q, _ := c.Koetter(c.Points, c.values(word), c.K, s, (s*(n-radius)-1)/(c.K-1))
	return c.within(c.rothRuckenstein(q, c.K, nil), word, radius)
}
