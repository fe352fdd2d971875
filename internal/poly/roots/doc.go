// Package roots finds the roots in y of a polynomial Q(x,y): each f of k coefficients with Q(x, f(x)) = 0. That is the
// second half of a list decoder. It also finds the roots of a polynomial in one variable, on which that rests.
//
// # A coefficient at a time
//
// Roth and Ruckenstein's method finds f from its constant term up. If x does not divide Q, then f_0 is a root of
// Q(0,y), and the rest of f is a root of Q(x, f_0 + x·y).
//
// Once the first i coefficients f are fixed, the work holds P(x,y) = Q(x, f+y). The next coefficient is a root of the
// lowest term, in x, of P(x, x^i·y). That substitution is never carried out, as it only moves the row of y^j up by i·j
// places. Here i = 1, and the lowest term is the column at x^v:
//
//	y^0   0 0 0 * * * * *
//	y^1     0 0 * * * * * *
//	y^2       0 * * * * * * *
//	            v
//
// If the root has the multiplicity μ, no later step adds more than μ to v. So terms past v + μ·(steps left) never
// matter, and the rows are kept as power series that are cut off there. After a simple root every later step is linear
// in y, and nothing branches. For ℓ rows the cost is at most about ℓ²·k² products, which is small beside the
// interpolation.
//
// # Long roots
//
// From [LongFrom] coefficients on, Alekhnovich's method solves Q to half the precision, substitutes, and solves what
// is left. That takes quasi-linear time.
//
// # One variable
//
// In a field that is small beside the degree, one evaluation at every element finds the roots. In GF(2^m) up to m =
// 64, package trace does. Elsewhere they come from gcd(p, x^q − x) and equal-degree factoring, in O(log q) products
// modulo p.
//
// # Reading order
//
// univariate.go and modulus.go have one variable. roots.go is Roth and Ruckenstein's method, and halving.go
// Alekhnovich's. resultant.go removes a third variable, for the decoder that interpolates with a derivative. solver.go
// is the entry for package factor.
package roots
