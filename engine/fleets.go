package engine

import (
	"slices"
	"strings"

	"galaxy/engine/order"
)

// A fleet is only a name that groups share, so an empty one is gone by itself.

func (c *commander) splitGroup(cmd *order.SplitGroup) *refusal {
	s, no := c.selectShips(cmd.Group, cmd.Ships, inOrbit, launched, upgrading)
	if no == nil {
		c.take(s).fleet = ""
	}
	return no
}

func (c *commander) mergeGroups(*order.MergeGroups) *refusal {
	const passes = 20 // merging a group takes about as long as looking at this many
	if no := c.exert(passes); no != nil {
		return no
	}
	c.merger.merge(c.race, func(id, into int) { c.aliases[id] = into })
	return nil
}

func (c *commander) joinFleet(cmd *order.JoinFleet) *refusal {
	s, no := c.selectShips(cmd.Group, cmd.Ships, inOrbit, upgrading)
	if no != nil {
		return no
	}
	name, no := newFleetName(cmd.Fleet)
	if no != nil {
		return no
	}
	members, no := c.members(name)
	if no != nil {
		return no
	}
	if len(members) > 0 {
		if no := checkTogether(s.from, members[0]); no != nil {
			return no
		}
		name = members[0].fleet
	}
	c.take(s).fleet, c.fleets[fold(name)] = name, name
	return nil
}

func (c *commander) mergeFleets(cmd *order.MergeFleets) *refusal {
	joining, no := c.ownFleet(cmd.Fleet, inOrbit, upgrading)
	if no != nil {
		return no
	}
	into, no := c.ownFleet(cmd.Into, inOrbit, upgrading)
	if no != nil {
		return no
	}
	if no := checkTogether(joining[0], into[0]); no != nil {
		return no
	}
	for _, gr := range joining {
		gr.fleet = into[0].fleet
	}
	return nil
}

func checkTogether(joining, member *group) *refusal {
	if member.underWay() || member.planet != joining.planet {
		return refuse(order.CodeNotTogether, "Fleet %q is not in orbit at planet %d. Bring the ships together first.",
			member.fleet, joining.planet+1)
	}
	return nil
}

// ownFleet returns the groups of a fleet, all of which are in one of the given states.
func (c *commander) ownFleet(name string, states ...groupState) ([]*group, *refusal) {
	members, no := c.members(tidy(name))
	if no != nil {
		return nil, no
	}
	if len(members) == 0 {
		return nil, refuse(order.CodeUnknownFleet, "You have no fleet %q. Make it by joining a group to it.", clip(name))
	}
	for _, gr := range members {
		if !slices.Contains(states, gr.state) {
			return nil, busy(gr)
		}
	}
	return members, nil
}

func (c *commander) members(name string) ([]*group, *refusal) {
	if no := c.exert(1); no != nil {
		return nil, no
	}
	var members []*group
	fleet, known := c.fleets[fold(name)]
	for i := 0; known && i < len(c.groups); i++ {
		if gr := &c.groups[i]; gr.fleet == fleet && gr.ships > 0 {
			members = append(members, gr)
		}
	}
	return members, nil
}

func (r *race) fleetNames() map[string]string {
	names := map[string]string{}
	for i := range r.groups {
		if name := r.groups[i].fleet; name != "" {
			names[fold(name)] = name
		}
	}
	return names
}

func fold(name string) string { return strings.ToLower(strings.ToUpper(name)) }
