//go:build !js

package stand

import (
	"compress/gzip"
	"embed"
	"io"
	"io/fs"
	"net/http"
	"strings"
)

//go:embed web/*.html web/*.css web/*.js web/*.svg web/gear/*.js web/sounds web/vendor
var web embed.FS

// pageFiles serves the page. The engraver is kept compressed, and its name changes with its version.
func pageFiles() http.Handler {
	files, _ := fs.Sub(web, "web") // it is embedded
	plain := http.FileServerFS(files)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".js") { // Windows can have this type wrong
			w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
		}
		if strings.HasPrefix(r.URL.Path, "/sounds/") {
			w.Header().Set("Cache-Control", "max-age=86400")
		}
		packed, err := files.Open(strings.TrimPrefix(r.URL.Path, "/") + ".gz")
		if err != nil {
			plain.ServeHTTP(w, r)
			return
		}
		defer packed.Close()
		w.Header().Set("Cache-Control", "max-age=31536000, immutable")
		w.Header().Set("Vary", "Accept-Encoding")
		var content io.Reader = packed
		if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
			w.Header().Set("Content-Encoding", "gzip")
		} else if content, err = gzip.NewReader(packed); err != nil {
			return
		}
		_, _ = io.Copy(w, content) // the page may have gone
	})
}
