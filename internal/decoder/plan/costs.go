package plan

// This file holds the fitted numbers of the cost model, except the few for lines in linemethods.go. They were fitted to
// the AVX2 back end, and `make costs` prints the counted work beside the time.
//
// A refit must not break two promises. The answers of a search stay the same, as package searchplan has a frozen
// copy of the table. And a task that a release accepted stays accepted, if [released] keeps each number's old value.

// The units of the costs.
type (
	cycles       = float64 // of the processor, spent outside the vector kernels
	multiplyAdds = float64 // in a vector kernel: the unit of work
	terms        = float64 // of a polynomial, or positions of a word
	ratio        = float64 // a pure number
)

// Rates say how fast the kernels of a field are. Of PerCycle and Cycles, one is 1.
type Rates struct {
	PerCycle multiplyAdds // that are done in one cycle
	Cycles   cycles       // that one multiply-add takes
	Product  multiplyAdds // that take as long as a product of two vectors does, for each symbol
}

// LevelCosts are the multiply-adds that are charged for each term in one level of a fast transform.
type LevelCosts struct {
	Own    float64 // where the field has a transform of the length that is needed
	Helper float64 // where it borrows the transforms of a few primes
}

// Costs is a table of the cost model. [fitted] says what each number stands for.
type Costs struct {
	Binary8, Binary16, Prime8, Prime16, Prime32, OtherNarrow, Huge Rates

	TabledInverse, InversePerByte, HugeInverse cycles
	TabledVote, InvertedVote, HashedVote       cycles
	LeastHashedVote                            multiplyAdds

	Level, ByteLevel, Binary16Level, WideBinaryLevel         LevelCosts
	SmallPrimeLevel, Prime16Level, Prime64Level, HugeLevel   LevelCosts
	PowerLevel                                               LevelCosts
	TreeStart, CandidateLength, HalvingStart, ResultantTerms terms
	TreeEach                                                 multiplyAdds

	ReencodingStart, ReencodingEach, Step, StepRow, ReplayRow, RootRow cycles
	SharedRootProbe, RootProbes, CandidateTerm                         cycles
	FirstRoot                                                          cycles
	Stages                                                             bool

	Split, VoteStart, VoteEach, CheckStart, UniqueEach  cycles
	SieveStart, SieveEach, SievePassed, SievePassedEach cycles
	SieveChecksPerCycle                                 ratio
	LocatorBasis, Ballot, Guess, FollowUp               cycles
	BallotMargin                                        ratio
	LongBallot                                          terms
	Voter                                               multiplyAdds
	WuStart, WuSeed, WuRootTerm                         cycles
	TieSet, TieRow, TieTerm                             cycles
	TiesRanked                                          ratio

	HalvingStep                                                cycles
	HalvingLevels, HalvingShare, HalvingEnds, HalvingRoots     ratio
	SquaringProduct, SquaringSeed                              cycles
	SquaringMargin, NarrowSquaringMargin                       ratio
	DerivativeFrom, ResultantProduct, EuclidStep               cycles
	DerivativeMargin, RepeatedRoots, InnerDerivativeExtraction ratio

	JointFollowUp, CheapNearest                         cycles
	UniqueFirst, UniqueFirstUnprobed, WholeWordFirst    ratio
	SweepLead, WideningGrowth, HigherMultiplicityMargin ratio
}

// fitted is the latest fit. [Planner.List] plans by it first, and by [released] if that plan passes the limits.
var fitted = Costs{
	// The fields. A huge field's Cycles are for each unit of its weight, which grows like the square of its limbs.
	Binary8:     Rates{PerCycle: 12, Cycles: 1, Product: 4}, // GF(2^m), m ≤ 8
	Binary16:    Rates{PerCycle: 4, Cycles: 1, Product: 6},  // GF(2^m), m ≤ 16
	Prime8:      Rates{PerCycle: 10, Cycles: 1, Product: 2}, // primes, by the bits of their lane
	Prime16:     Rates{PerCycle: 4, Cycles: 1, Product: 2},
	Prime32:     Rates{PerCycle: 2, Cycles: 1, Product: 2},
	OtherNarrow: Rates{PerCycle: 1, Cycles: 6, Product: 2}, // all other fields below 2^64
	Huge:        Rates{PerCycle: 1, Cycles: 4, Product: 2},

	// Single symbols.
	TabledInverse:   5,   // cycles to invert one where q ≤ 2^16
	InversePerByte:  100, // cycles for that in a larger field, for each byte of a lane
	HugeInverse:     400, // cycles for that in a huge field
	TabledVote:      2,   // cycles to divide two symbols and to count the quotient, where q has a table of logarithms
	InvertedVote:    24,  // cycles for that where q ≤ 2^17 has a table of inverses
	HashedVote:      60,  // cycles for that where the counts are in a hash table
	LeastHashedVote: 4,   // multiply-adds for that, at the least

	// Fast transforms, and the subproduct trees on them.
	Level:           LevelCosts{Own: 4, Helper: 11},  // primes in 32 bits
	ByteLevel:       LevelCosts{Own: 4, Helper: 400}, // fields in one byte, which are too small to gain
	Binary16Level:   LevelCosts{Own: 18, Helper: 11},
	WideBinaryLevel: LevelCosts{Own: 6, Helper: 11},
	SmallPrimeLevel: LevelCosts{Own: 7, Helper: 32}, // primes from 128 to 350
	Prime16Level:    LevelCosts{Own: 4, Helper: 20},
	Prime64Level:    LevelCosts{Own: 3, Helper: 4},
	HugeLevel:       LevelCosts{Own: 4, Helper: 8}, // huge primes, and odd prime powers past 2^16
	PowerLevel:      LevelCosts{Own: 4, Helper: 3}, // odd p^m up to 2^16; m is added to Helper
	TreeStart:       1024,                          // terms that a tree's set-up is worth
	TreeEach:        400,                           // multiply-adds for each point, in its schoolbook leaves

	// Kötter's interpolation and the roots in y, which most methods share.
	ReencodingStart: 300,  // cycles to re-encode a word and to start a tableau
	ReencodingEach:  4,    // cycles more for each of the k positions that are re-encoded
	Step:            70,   // cycles for each constraint, beside an inversion
	StepRow:         10,   // cycles more for each constraint and row
	ReplayRow:       4,    // cycles for each constraint and row, to recover a polynomial's coefficients
	RootRow:         40,   // cycles for each coefficient of a root and each power of y
	FirstRoot:       100,  // cycles for each bit of q and each power of y, to find the roots at x = 0 by factoring
	SharedRootProbe: 40,   // cycles for each power of y, to test whether two rows share a root at one x
	RootProbes:      400,  // cycles to test whether one row has a root at each of a few x
	CandidateTerm:   100,  // cycles for each coefficient of a codeword that is found
	CandidateLength: 256,  // terms: up to so many positions add a cycle each to that
	Stages:          true, // a long interpolation is counted in its stages, and not as one tableau

	Split:      60,  // cycles for one split
	VoteStart:  40,  // cycles for a vote at k = 1
	VoteEach:   3,   // cycles more for each position
	CheckStart: 300, // cycles to test whether a word is a codeword
	UniqueEach: 30,  // cycles for each of the n−k checks, to get from the locator to the codeword

	SieveStart:          150, // cycles for a sieve
	SieveEach:           3,   // cycles more for each position
	SievePassed:         30,  // cycles for each set of errors that passes the first checks
	SievePassedEach:     6,   // cycles more for each of its errors
	SieveChecksPerCycle: 3,   // a ratio: the results of checks that are scanned in one cycle

	LocatorBasis: 600, // cycles to turn a unique decoder's two rows into a basis of the locators
	Ballot:       150, // cycles for each ballot
	Guess:        30,  // cycles for each row that an earlier guess changes
	FollowUp:     100, // cycles for each locator that wins a ballot
	BallotMargin: 1.5, // a ratio: the time of ballots in a long word over their count, beside an interpolation's
	LongBallot:   100, // positions from which a word is that long
	Voter:        4,   // multiply-adds for each voter, to make the last guess

	WuStart:    9000, // cycles of set-up, fitted on short codes, where Guruswami and Sudan's method is close
	WuSeed:     10,   // cycles for each constraint, to fill the tableau
	WuRootTerm: 20,   // cycles for each term of a root and each pair of rows

	TieSet:     3,   // cycles for each set of k positions
	TieRow:     100, // cycles for each set of k−1
	TieTerm:    200, // cycles for each coefficient of a message that is ranked, beside an inversion
	TiesRanked: 40,  // a count: the messages that are ranked, beside those that share the least first symbol

	HalvingStep:   100, // cycles for each constraint, beside an inversion and StepRow
	HalvingLevels: 7,   // a count: the levels of the mean transform, beyond the levels of halving
	HalvingShare:  6,   // a ratio: the bound on the matrix products, over their time
	HalvingStart:  256, // terms that the set-up is worth
	HalvingEnds:   10,  // a count: the transforms of length n, for the word and the codewords
	HalvingRoots:  3,   // a count: more of those, for each row and each unit of multiplicity

	SquaringProduct:      150,   // cycles for each product of two polynomials
	SquaringSeed:         100,   // cycles for each pair of rows and each power of y, to fill the second tableau
	SquaringMargin:       1.375, // a ratio: the time over the count, as short rows do not fill the vectors
	NarrowSquaringMargin: 2,     // the same in lanes of 8 and 16 bits

	DerivativeFrom:            2e6,  // cycles below which the other methods are never worth improving on
	DerivativeMargin:          1.25, // a ratio by which it must win: it has more set-up, and at times it falls back
	ResultantTerms:            16,   // terms past the first k, to which a resultant is taken
	ResultantProduct:          200,  // cycles for each product in a resultant
	EuclidStep:                100,  // cycles for each step of a gcd, beside an inversion
	RepeatedRoots:             16,   // a ratio: the time to find a repeated root, over that for a simple one
	InnerDerivativeExtraction: 16,   // a ratio: one in so many leaves of a split passes its probes, if q is large

	// The tasks.
	JointFollowUp:            1e5, // cycles to look for a better way on in joint decoding, or to follow an entry up
	CheapNearest:             5e7, // cycles that are spent on a nearest codeword which will probably be refused
	UniqueFirst:              32,  // a ratio: unique decoding goes first if a list costs so many times as much
	UniqueFirstUnprobed:      8,   // the same, where the list's method has no probes
	WholeWordFirst:           16,  // a ratio: the whole word goes first if the sweep costs so many times as much
	SweepLead:                1.5, // a ratio: the most that splitting is likely to gain in a cover
	WideningGrowth:           4,   // a ratio: the work of each radius for a nearest codeword, over the last one's
	HigherMultiplicityMargin: 4,   // a ratio by which a second try with a hidden derivative must beat a sure method
}

// released is the table by which the releases have counted. A task is refused only if it passes the limits by this
// table, so a refit cannot refuse what a release accepted. Every exact task but a list is planned by this table alone,
// as `make costs` measures only lists.
var released = func() Costs {
	c := fitted
	c.FirstRoot, c.BallotMargin = 0, 1
	return c
}()
