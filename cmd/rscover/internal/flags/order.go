package flags

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// DefineOrder adds cover's --order, which sets *positions. It comes after Define, with [Sizes.FieldFlag] set.
//
// In every other command --order is the long name of -q. It is so here too where one value stands for a field that
// nothing else names.
func (c *Code) DefineOrder(positions *[]int) {
	var texts []string
	c.command.Flags().Var(Func("LIST", func(text string) error {
		texts = append(texts, text)
		return nil
	}), "order", "positions to puncture first, such as 4,0..2 (default: from the last)")
	complete := c.command.PreRunE
	c.command.PreRunE = func(command *cobra.Command, args []string) error {
		hasField := c.Given(c.fieldFlag())
		for _, text := range texts {
			var err error
			if !hasField && c.standsForField(text) {
				err = command.Flags().Set(c.fieldFlag(), text)
			} else if err = c.setting.Sequence(positions).Set(text); err != nil {
				err = fmt.Errorf("--order: %w", err)
			}
			if err != nil {
				return err
			}
		}
		if !c.Given(c.fieldFlag()) && !c.Given("code") {
			return errors.New(`required flag(s) "order" not set: give the field's order with -q`)
		}
		return complete(command, args)
	}
}

func (c *Code) standsForField(text string) bool {
	if strings.HasPrefix(text, "@") {
		return false
	}
	if !c.Given("code") {
		return !strings.Contains(text, ",") && !strings.Contains(text, "..")
	}
	orders, err := parseOrders(text)
	if err != nil || len(orders) != 1 || strings.Contains(text, "..") {
		return false
	}
	entry, err := c.entry()
	if err == nil {
		_, err = entry.Order(orders[0])
	}
	return err == nil
}
