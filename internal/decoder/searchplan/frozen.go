package searchplan

import "github.com/rscover/rscover/internal/decoder/plan"

// frozen is the table of costs by which [AutoVersion] 3 was planned. Package plan says what each number stands for.
// It gives the fields' speeds to all searches, and decides how far the auto decoder decodes exactly. It has
// no numbers for the methods and the tasks that the auto decoder does not use.
var frozen = plan.Costs{
	Binary8:     plan.Rates{PerCycle: 12, Cycles: 1, Product: 4},
	Binary16:    plan.Rates{PerCycle: 4, Cycles: 1, Product: 6},
	Prime8:      plan.Rates{PerCycle: 10, Cycles: 1, Product: 2},
	Prime16:     plan.Rates{PerCycle: 4, Cycles: 1, Product: 2},
	Prime32:     plan.Rates{PerCycle: 2, Cycles: 1, Product: 2},
	OtherNarrow: plan.Rates{PerCycle: 1, Cycles: 6, Product: 2},
	Huge:        plan.Rates{PerCycle: 1, Cycles: 4, Product: 2},

	TabledInverse: 5, InversePerByte: 100, HugeInverse: 400,
	TabledVote: 2, InvertedVote: 24, HashedVote: 60, LeastHashedVote: 4,

	Level:           plan.LevelCosts{Own: 4, Helper: 11},
	ByteLevel:       plan.LevelCosts{Own: 4, Helper: 400},
	Binary16Level:   plan.LevelCosts{Own: 18, Helper: 11},
	WideBinaryLevel: plan.LevelCosts{Own: 6, Helper: 11},
	SmallPrimeLevel: plan.LevelCosts{Own: 7, Helper: 32},
	Prime16Level:    plan.LevelCosts{Own: 4, Helper: 20},
	Prime64Level:    plan.LevelCosts{Own: 3, Helper: 4},
	HugeLevel:       plan.LevelCosts{Own: 4, Helper: 8},
	PowerLevel:      plan.LevelCosts{Own: 4, Helper: 3},
	TreeStart:       1024, TreeEach: 400,

	ReencodingStart: 300, ReencodingEach: 4, Step: 70, StepRow: 10, ReplayRow: 4, RootRow: 40,
	SharedRootProbe: 40, RootProbes: 400, CandidateTerm: 100, CandidateLength: 256,
	Stages: false, // one tableau never counts less, and the count of stages has constants in package koetter

	Split: 60, VoteStart: 40, VoteEach: 3, CheckStart: 300, UniqueEach: 30,
	SieveStart: 150, SieveEach: 3, SievePassed: 30, SievePassedEach: 6, SieveChecksPerCycle: 3,
	LocatorBasis: 600, Ballot: 150, Guess: 30, FollowUp: 100, Voter: 4, BallotMargin: 1,
	WuStart: 9000, WuSeed: 10, WuRootTerm: 20,
	TieSet: 3, TieRow: 100, TieTerm: 200, TiesRanked: 40,
	HalvingStep: 100, HalvingLevels: 7, HalvingShare: 6, HalvingStart: 256, HalvingEnds: 10, HalvingRoots: 3,

	WideningGrowth: 4,
}
