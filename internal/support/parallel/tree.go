package parallel

import "slices"

// Branches is one task of a search through a tree: the children From to To−1 of one node, with all below them.
type Branches struct {
	Path     []int // the child that is taken at each node on the way from the root
	From, To int
}

const (
	// treeTasks is about the number of tasks in a large tree. On 64 threads, the last one is 1/16 of a thread's part.
	treeTasks = 1024
	// maxDepth bounds a path, which each task keeps and follows anew.
	maxDepth = 256
)

// CutTree cuts a search into tasks of about equal work, in the order in which one thread would meet them.
// children returns the work below each child of the node at the end of a path, or nothing if that node cannot be cut.
// The root must have children.
func CutTree(children func(path []int) []float64) []Branches {
	top, total := children(nil), 0.0
	for _, work := range top {
		total += work
	}
	c := cutter{children: children, limit: max(Grain, total/treeTasks)}
	c.cut(nil, top)
	return c.tasks
}

type cutter struct {
	children func(path []int) []float64
	limit    float64 // the most work in a task, unless that is a single child that cannot be cut
	tasks    []Branches
}

// cut gathers neighbours among a node's children up to the limit, and cuts each child that is past it.
func (c *cutter) cut(path []int, works []float64) {
	from, sum := 0, 0.0
	endTask := func(to int) {
		if to > from {
			c.tasks = append(c.tasks, Branches{Path: path, From: from, To: to})
		}
		from, sum = to, 0
	}
	for child, work := range works {
		if sum+work > c.limit {
			endTask(child)
		}
		if work > c.limit && len(path) < maxDepth {
			longer := append(slices.Clip(path), child)
			if below := c.children(longer); len(below) > 0 {
				c.cut(longer, below)
				from = child + 1
				continue
			}
		}
		sum += work
	}
	endTask(len(works))
}
