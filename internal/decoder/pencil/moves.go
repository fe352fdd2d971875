package pencil

// Pin interpolates as Newton does. After each pin, d vanishes on the pins so far, and c passes through them.
func (p *pencil[E]) Pin(order []uint32, symbols []uint64) {
	code, w := p.code.codec, &p.work
	w.Release(0)
	pinned := p.elements(symbols)
	c, d := w.Zeros(code.N), w.Take(code.N)
	p.order, p.pins = order, len(pinned)
	p.points, p.weights = w.Take(code.N), w.Take(code.N)
	p.spare, p.scratch = w.Take(code.N), w.Take(code.N)
	for slot, position := range order {
		p.points[slot], d[slot] = code.Points[position], code.Multiplier(int(position))
	}
	for pin := 0; pin < p.pins && !w.Cancelled(); pin++ {
		w.MulAdd(c[pin:], d[pin:], w.Mul(w.Sub(pinned[pin], c[pin]), w.Inv(d[pin])))
		w.Product(d, d, p.differences(p.spare, pin))
	}
	w.Invert(p.weights, d)
	w.Product(c, c, p.weights)
	p.levels, p.mark = append(p.levels[:0], w.Padded(c)), w.Mark()
	p.forget()
}

// differences sets dst[j] to α_j − α_slot, but to 1 at the slot itself, and returns it.
func (p *pencil[E]) differences(dst []E, slot int) []E {
	p.work.AddConst(dst, p.points, p.work.Neg(p.points[slot]))
	dst[slot] = p.work.One
	return dst
}

// forget drops all that was derived from the pins.
func (p *pencil[E]) forget() {
	p.work.Release(p.mark)
	p.levels, p.pinRows, p.changes, p.direction = p.levels[:1], p.pinRows[:0], p.changes[:0], nil
}

func (p *pencil[E]) Exchange(pin, slot int, symbol []uint64) {
	w, offsets := &p.work, p.levels[0][:len(p.points)]
	p.forget()

	// First move along the pencil to the codeword that has the symbol, so that it passes through old and new pins.
	lambda := w.Sub(w.Mul(p.element(symbol), p.weights[slot]), offsets[slot])
	w.AddConst(offsets[p.pins:], offsets[p.pins:], lambda)

	ratios := p.scratch
	w.Invert(ratios, p.differences(p.spare, slot))
	w.Product(ratios, ratios, p.differences(p.spare, pin))
	w.Product(p.weights, p.weights, ratios)
	w.Product(offsets, offsets, ratios)

	p.order[pin], p.order[slot] = p.order[slot], p.order[pin]
	for _, bySlot := range [...][]E{p.points, p.weights, offsets} {
		bySlot[pin], bySlot[slot] = bySlot[slot], bySlot[pin]
	}
}

func (p *pencil[E]) Change(level, pin int, symbol []uint64) {
	if level+1 == len(p.levels) {
		p.addLevel()
	}
	copy(p.levels[level+1], p.levels[level])
	p.addChange(p.levels[level+1], level, pin, symbol)
}

func (p *pencil[E]) Remember(pin int, symbol []uint64) (change int) {
	added := p.work.Padded(p.work.Zeros(len(p.points)))
	p.addChange(added, 0, pin, symbol)
	p.changes = append(p.changes, added)
	return len(p.changes) - 1
}

func (p *pencil[E]) Repeat(level, change int) {
	if level+1 == len(p.levels) {
		p.addLevel()
	}
	p.work.Sum(p.levels[level+1], p.levels[level], p.changes[change])
}

func (p *pencil[E]) addLevel() {
	p.levels = append(p.levels, p.work.Padded(p.work.Take(len(p.points))))
}

// addChange adds to dst what a level's offsets gain if a pin gets another symbol.
func (p *pencil[E]) addChange(dst []E, level, pin int, symbol []uint64) {
	w := &p.work
	if pin >= len(p.pinRows) || p.pinRows[pin] == nil {
		p.makePinRow(pin)
	}
	w.MulAdd(dst, p.pinRows[pin], w.Sub(w.Mul(p.element(symbol), p.weights[pin]), p.levels[level][pin]))
}

// makePinRow makes the row that is 1 at a pin, 0 at the other pins, and 1/(α_j − α_pin) at each free slot.
func (p *pencil[E]) makePinRow(pin int) {
	w := &p.work
	row := w.Zeros(len(p.points))
	row[pin] = w.One
	w.Invert(row[p.pins:], p.differences(p.spare, pin)[p.pins:])
	for len(p.pinRows) <= pin {
		p.pinRows = append(p.pinRows, nil)
	}
	p.pinRows[pin] = w.Padded(row)
}
