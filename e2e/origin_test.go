package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const modulePath = "github.com/loopterm/loopterm"

// serveGit commits the files in dir to a new local repository, under a tag. It
// returns the environment in which git fetches url from there, and can reach
// nothing but local files.
func serveGit(url, dir, tag string) (env []string, err error) {
	repo, err := os.MkdirTemp(scratch, "git-")
	if err != nil {
		return nil, err
	}
	author := []string{
		"GIT_DIR=" + repo, "GIT_WORK_TREE=" + dir, "GIT_CONFIG_GLOBAL=" + os.DevNull,
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com",
		"GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com",
	}
	err = runAll(
		command(repo, nil, "git", "init", "--bare"),
		command(dir, author, "git", "add", "."),
		command(dir, author, "git", "commit", "-m", tag),
		command(dir, author, "git", "tag", tag),
	)
	return []string{
		"GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url." + fileURL(repo) + ".insteadOf",
		"GIT_CONFIG_VALUE_0=" + url,
	}, err
}

// downloadModule returns the folder of path@version in the module cache.
func downloadModule(query string) (string, error) {
	out, err := command(scratch, nil, "go", "mod", "download", "-json", query).Output()
	if err != nil {
		return "", fmt.Errorf("downloading %s: %w\n%s", query, err, out)
	}
	var module struct{ Dir string }
	err = json.Unmarshal(out, &module)
	return module.Dir, err
}

func fileURL(name string) string {
	return "file:///" + strings.TrimPrefix(filepath.ToSlash(name), "/")
}
