package atomicfile

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

const temporaryPrefix = ".domsearch-tmp-"

// IsTemporary reports whether a file name is that of a write which is in
// progress or was killed.
func IsTemporary(name string) bool { return strings.HasPrefix(name, temporaryPrefix) }

// live holds the paths of this process's temporary files and folders.
var live = struct {
	sync.Mutex
	paths map[string]bool
}{paths: map[string]bool{}}

func createTemporary(dir string) (*os.File, error) {
	live.Lock()
	defer live.Unlock()
	path := filepath.Join(dir, temporaryPrefix+rand.Text())
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, withoutName(err, path)
	}
	live.paths[path] = true
	return f, nil
}

// TempDir makes a scratch folder in the system's place for them. It lasts until
// [Discard] or [Abandon].
func TempDir() (string, error) {
	live.Lock()
	defer live.Unlock()
	path, err := os.MkdirTemp("", "domsearch-")
	if err == nil {
		live.paths[path] = true
	}
	return path, err
}

// Discard removes a temporary file or folder that this package made, if it is
// still there. What cannot be removed is left.
func Discard(path string) {
	live.Lock()
	defer live.Unlock()
	if live.paths[path] {
		_ = os.RemoveAll(path)
		delete(live.paths, path)
	}
}

// Abandon removes every temporary file and folder, for a process that is about to
// end without unwinding. From then on each write blocks, so none makes another.
func Abandon() {
	live.Lock()
	for path := range live.paths {
		_ = os.RemoveAll(path)
	}
}
