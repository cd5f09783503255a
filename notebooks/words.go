package notebooks

import (
	"errors"
	"fmt"
	"strings"
)

// words splits a command as a shell would, and refuses what only a shell could do.
func words(command string) ([]string, error) {
	var args []string
	var word strings.Builder
	quote, inWord := rune(0), false
	for _, r := range strings.TrimPrefix(strings.TrimSpace(command), "$ ") + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote != 0:
			word.WriteRune(r)
		case r == '\'' || r == '"':
			quote, inWord = r, true
		case r == '#' && !inWord:
			return withoutProgram(args), nil
		case strings.ContainsRune("|&;<>$`", r):
			return nil, fmt.Errorf("a block runs narrowlab's commands, never a shell; put %c in quotes if it belongs to a goal", r)
		case r != ' ' && r != '\t':
			word.WriteRune(r)
			inWord = true
		case inWord:
			args, inWord = append(args, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is never closed")
	}
	return withoutProgram(args), nil
}

func withoutProgram(args []string) []string {
	if len(args) > 0 && args[0] == "narrowlab" {
		return args[1:]
	}
	return args
}
