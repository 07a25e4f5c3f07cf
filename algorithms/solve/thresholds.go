package solve

import "time"

// Work is counted in the units of an effort.Meter, of about 20 ns each. A share is
// given as the inverse of a fraction.

// Sizes of maps, in free nodes, and numbers of parts.
const (
	// Up to tinyNodes, enumeration gets tinyWork, which finishes all but contrived graphs.
	tinyNodes, tinyWork = 20, 1 << 28
	// Halving a smallRectangle takes a fraction of a millisecond, since experiments do it by the thousand.
	smallRectangle, smallRectanglePasses = 256, 0.02
	// Up to provedUpTo, the fixed work includes an attempt at a proof. Past it, so little would not raise the bound.
	provedUpTo = 4096
	// Past localFrom the fixed work from a start stops growing, so that a what-if is only a local repair.
	localFrom = 1 << 16
	// Past largeFrom the threads share each pass.
	largeFrom = 1 << 17
	// With under fewPerPart, the nodes are too coarse for a border to have bumps.
	fewPerPart = 64
	// Up to fewParts, a fresh pass gains more often than redrawing some parts, and the prover gains early.
	fewParts = 3
)

// Multilevel passes.
const (
	// Where one limit is far looser than the other, further first passes let it lie only lopsided times as far from the target.
	lopsided = 2
	// A pass gets a fixed part, which makes small maps nearly optimal, and a part for
	// each node, since its other costs grow with the nodes too.
	passBase, passPerNode = 280_000, 15
	// A tiny graph has few partitions, and a huge one few nodes on its borders.
	passMostPerNode, passMost, passLeastPerNode = 4000, 5_000_000, 4
	// A pass that the threads share gets work for each node, up to a limit, and for the length of
	// the borders, which goes as √(nodes × parts). Tiles suit a grid so well that it needs a share of that.
	sharedPerNode, sharedMost, sharedPerLength, gridShare = 12, 12_000_000, 1000, 2
	// A rectangle has few good places for one border.
	halvingPerCell = 200
	// A quick pass only gives another method its start.
	quickPassPerNode = 64
	// sideBySide is the number of searches in a round. It is fixed, so that the machine does not change the answer.
	sideBySide = 2
	// laterPasses follow the first ones, and improve on the best of those.
	laterPasses = 2
	// pinnedRounds is the most rounds of fresh passes with pins, which far more often begin poorly.
	pinnedRounds = 12
	// Straight cuts will do within so much of the borders of squares. On a large map,
	// passes would take twenty times as long as the cuts did.
	straightExcess, largeStraightExcess = 1.02, 1.15
	// Parts that may be light by more than looseShare can have shorter borders than squares, in the corners.
	looseShare = 16
	// The population grows by one in so many rounds, up to a size.
	roundsPerMember, maxPopulation = 4, 12
)

// The search for balance.
const (
	// It may take about a second on two cores, and on a large map as long as a few passes over it.
	balanceBase, balancePerNode, balanceMostPerNode = 80_000_000, 40, 400_000
	// Its rounds grow from shortRound. Those that look for any valid answer stop at
	// longRound, so that fresh starts and the prover keep their turns.
	shortRound, longRound = 1 << 14, 1 << 24
	// Recombination gets work for each part, up to about ten seconds on two cores. Its searches
	// meet after each recombinationRound, so that all stop soon after one succeeds.
	recombinationPerPart, recombinationMost, recombinationRound = 4_000_000, 500_000_000, 1 << 21
	// A round of longestRound would take hours.
	longestRound = 1 << 40
	// From sharedFrom, a round is worth several threads.
	sharedFrom = 1 << 17
	// Within nearGoal of the total, only the last units are missing.
	nearGoal = 256
	// relayParts is the most parts whose misses can be expected to meet, and relayPerPart a few walks for each.
	relayParts, relayPerPart = 12, 100_000
	// The borders get repairShare of the work that went into the balance.
	repairShare = 4
	// The search gets tieShare of its work where only a tie, or a negligible weight, is at stake.
	tieShare = 8
	// On a tree or a ring the exact search goes first, with sparseShare of the work.
	sparseShare = 4
	// Where the limits cannot be met, the search for the nearest partition gets relaxShare of its
	// work, and on a tiny graph nearestWork to enumerate.
	relaxShare, nearestWork = 8, 1 << 21
)

// Proofs.
const (
	// The prover of the cut gets as much work as the search while that gains. It gets
	// proofPatience times as much once the search has gone without a gain for as long as
	// it had run before, and stalePasses more.
	proofPatience, stalePasses = 6, 64
	// With many parts it gains nothing on a large graph until it has had proofWorkPerNode,
	// so the search goes alone for as long.
	proofWorkPerNode = 500
	// wordsPerUnit of the dynamic program for halves take as long as one unit of work.
	wordsPerUnit = 25
	// proofMemory is fixed, so that a machine with more does not prove more.
	proofMemory = 256 << 20
)

// Mazes.
const (
	// A gap under doorsGap of the lightest part is seldom the doors' doing.
	doorsGap = 1000
	// The detail grows by detailFactor from firstDetail to lastDetail, where one join takes seconds.
	firstDetail, lastDetail, detailFactor = 16, 1 << 12, 4
	// A bisection is taken to the share of precision times the detail.
	precision = 8
	// The dynamic program has doorsShare times the work of a round, or idleShare times
	// once two details in a row have gained nothing.
	doorsShare, idleShare = 8, 1
	// Its memory is at most doorsMemory, and doorsBytes for each cell.
	doorsMemory, doorsBytes = 128 << 20, 128
)

// Least change.
const (
	// The border may grow by growthShare for nothing. Each 1% more counts as overgrowthPrice% more weight moved.
	growthShare, overgrowthPrice = 10, 40
	// The annealing gets work for each node on a border, up to a limit, and spends it in about changeRounds.
	changePerBorderNode, changeMost, changeRounds = 24_000, 32_000_000, 8
	// A move that it tries takes changePerMove. It ends early after changePatience rounds with no gain.
	changePerMove, changePatience = 4, 4
	// The price on moved weight changes by priceStep after a round. Past dearest times the fair price, it would draw arms for next to nothing.
	priceStep, dearest = 1.5, 24
)

// Reports.
const (
	// reportEvery keeps the status from being worked out more often than anyone can read it.
	reportEvery = 100 * time.Millisecond
	// Progress stays at nearlyDone until the end.
	nearlyDone = 0.999
)

// Proofs.
const (
	// A proof gets proofBase, which is about a second on two cores, or proofPerNode if that is more.
	proofBase, proofPerNode = 130_000_000, 30
	// workTime is about how long a unit of work takes.
	workTime = 20 * time.Nanosecond
	// A proof beside a search gets less on a small map, where the search takes no time.
	sideProofLeast, sideProofPerNode = 20_000_000, 5000
	// Past sideProofNodes a second would buy ever less, so it falls to the three passes of the combs.
	sideProofNodes, sideProofLeastPerNode = 1 << 16, 11
	// It ends by this share of a timeout, after which the search has all the threads.
	sideProofUntil = 0.5
)
