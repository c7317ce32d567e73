// Package archive packs all that a store holds into one zip file, and merges such a file into a store.
package archive

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
)

const (
	version      = 1
	manifestName = "accompanist.json"
)

// folders are what is carried. The settings and the last gear belong to one device, and stay there.
var folders = []string{"library", "works", "choices", "rehearsals", "marks", "takes"}

type manifest struct {
	Version int `json:"version"`
}

// isCarried leaves out locks, unfinished files and the bin, but not a take's hidden accompaniment.
func isCarried(name string) bool {
	parts := strings.Split(name, "/")
	isHidden := func(part string) bool { return strings.HasPrefix(part, ".") && !strings.HasSuffix(part, ".sent.mid") }
	depth := 2
	if parts[0] == "takes" {
		depth = 3
	}
	return len(parts) == depth && slices.Contains(folders, parts[0]) && !slices.ContainsFunc(parts, isHidden)
}

// Write packs the store at a root.
func Write(to io.Writer, root string) error {
	zipped, files := zip.NewWriter(to), os.DirFS(root)
	head, err := zipped.Create(manifestName)
	if err == nil {
		err = json.NewEncoder(head).Encode(manifest{version})
	}
	for _, folder := range folders {
		err = errors.Join(err, fs.WalkDir(files, folder, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Type().IsRegular() && isCarried(name) {
				err = add(zipped, files, name)
			}
			if errors.Is(err, fs.ErrNotExist) { // never made, or deleted meanwhile
				return nil
			}
			return err
		}))
	}
	if err != nil {
		return err // with no directory at its end, nothing will take it for whole
	}
	return zipped.Close()
}

func add(zipped *zip.Writer, files fs.FS, name string) error {
	file, err := files.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	header := &zip.FileHeader{Name: name, Modified: info.ModTime(), Method: zip.Deflate}
	if path.Ext(name) == ".wav" { // slow to pack, for little gain
		header.Method = zip.Store
	}
	packed, err := zipped.CreateHeader(header)
	if err == nil {
		_, err = io.Copy(packed, file)
	}
	return err
}
