// Command gendocs writes docs/configuration.md from the tags of the settings.
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"strings"

	"galaxy/internal/platform/config"
)

const introduction = `<!-- Generated from internal/platform/config by "make generate". Change the tags there. -->
# Configuration

Settings are environment variables. The gateway reads GATEWAY_ ones, the api and the worker read
BACKEND_ ones, and each checks them at start. Durations are written as 90s, 15m, 24h or 7d.

"galaxy up" honours them all and needs none. It generates the secrets, starts each server whose address
is not set, links the parts, and logs at the level warn unless told otherwise.
`

var titles = map[string]string{
	"Process":  "Logs and metrics",
	"Domain":   "HTTPS without a proxy",
	"Backend":  "Api and worker",
	"Identity": "Sign-in, accounts and admins",
	"Play":     "Turns and engines",
}

func main() {
	var page strings.Builder
	header, rest, _ := strings.Cut(introduction, "\n")
	page.WriteString(header + "\n" + strings.NewReplacer(`"`, "`", "GATEWAY_", "`GATEWAY_`", "BACKEND_", "`BACKEND_`").Replace(rest))
	group := ""
	for _, setting := range config.Settings() {
		if setting.Help == "" {
			log.Fatalf("%s has no help tag", setting.Name)
		}
		if setting.Group != group {
			group = setting.Group
			fmt.Fprintf(&page, "\n## %s\n\n| Setting | Default | Meaning |\n|---|---|---|\n", cmp.Or(titles[group], group))
		}
		if setting.Default != "" {
			setting.Default = "`" + setting.Default + "`"
		}
		help := strings.NewReplacer("|", `\|`, "<", "&lt;").Replace(setting.Help)
		fmt.Fprintf(&page, "| `%s` | %s | %s |\n", setting.Name, setting.Default, help)
	}
	if err := os.WriteFile(os.Args[1], []byte(page.String()), 0o644); err != nil {
		log.Fatal(err)
	}
}
