package sim

import (
	"encoding/json"
	"slices"

	"galaxy/engine/engineapi"
	"galaxy/engine/report"
)

// Envelope returns a race's latest report with its battles, as a file that the
// web client opens.
func (s *Sim) Envelope(race int) ([]byte, error) {
	told, err := engineapi.Decompress(s.Outcome.Reports[race])
	if err != nil {
		return nil, err
	}
	battles := []json.RawMessage{}
	for _, b := range s.Outcome.Battles {
		if !slices.Contains(b.Witnesses, race) {
			continue
		}
		battle, err := engineapi.Decompress(b.Report)
		if err != nil {
			return nil, err
		}
		battles = append(battles, battle)
	}
	return json.Marshal(struct {
		Version int               `json:"version"`
		Report  json.RawMessage   `json:"report"`
		Battles []json.RawMessage `json:"battles"`
	}{report.Version, told, battles})
}
