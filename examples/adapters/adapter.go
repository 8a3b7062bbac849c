// A verdiff adapter. Put your code in compare and matches; these are wrong on purpose.
// Return an error to refuse an input. A panic counts as a failure.
package main

import (
	"bufio"
	"encoding/json"
	"log"
	"os"
	"slices"
	"strings"
)

var ops = []string{"order", "match"} // Without constraints code, remove "match".

// compare is negative if left is the lower version, zero if they are equal, and otherwise positive.
func compare(left, right string) (int, error) {
	return slices.Compare(strings.Split(left, "."), strings.Split(right, ".")), nil
}

// matches reports whether the constraint accepts the version.
func matches(constraint, version string) (bool, error) {
	if strings.HasPrefix(constraint, "[") && strings.HasSuffix(constraint, ")") {
		low, high, _ := strings.Cut(constraint[1:len(constraint)-1], ",")
		return low <= version && version < high, nil
	}
	return constraint == version, nil
}

// ---- The protocol. Nothing below needs a change. ----

func orderCell(left, right string) byte {
	result, err := compare(left, right)
	if err != nil {
		return '!'
	}
	return "<=>"[min(max(result, -1), 1)+1]
}

func matchCell(constraint, version string) byte {
	switch accepted, err := matches(constraint, version); {
	case err != nil:
		return '!'
	case accepted:
		return '1'
	default:
		return '0'
	}
}

// Go cannot recover from a stack overflow. verdiff then restarts the adapter and reports the input.
func guarded(cell func(string, string) byte, head, version string) (answer byte) {
	defer func() {
		if recover() != nil {
			answer = 'E'
		}
	}()
	return cell(head, version)
}

func reply(line []byte) map[string]any {
	var request struct {
		Op                    string
		Constraints, Versions []string
	}
	switch err := json.Unmarshal(line, &request); {
	case err != nil:
		return map[string]any{"error": "malformed request"}
	case request.Op == "hello":
		return map[string]any{"protocol": 1, "name": "starter", "release": "1", "ops": ops}
	case !slices.Contains(ops, request.Op):
		return map[string]any{"error": "this op is not served"}
	}
	cell, heads := orderCell, request.Versions
	if request.Op == "match" {
		cell, heads = matchCell, request.Constraints
	}
	rows, cells := make([]string, len(heads)), make([]byte, len(request.Versions))
	for i, head := range heads {
		for j, version := range request.Versions {
			cells[j] = guarded(cell, head, version)
		}
		rows[i] = string(cells)
	}
	return map[string]any{"rows": rows}
}

func main() {
	requests, replies := bufio.NewReader(os.Stdin), json.NewEncoder(os.Stdout)
	replies.SetEscapeHTML(false)
	os.Stdout = os.Stderr // A stray print goes to standard error.
	for {
		line, _ := requests.ReadBytes('\n')
		if len(line) == 0 {
			return
		}
		if err := replies.Encode(reply(line)); err != nil {
			log.Fatal(err)
		}
	}
}
