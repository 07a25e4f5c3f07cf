package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
)

func zipped(folder fs.FS) ([]byte, error) {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	err := errors.Join(w.AddFS(folder), w.Close())
	return data.Bytes(), err
}

func tarred(folder fs.FS) ([]byte, error) {
	var data bytes.Buffer
	compressed := gzip.NewWriter(&data)
	w := tar.NewWriter(compressed)
	err := errors.Join(w.AddFS(folder), w.Close(), compressed.Close())
	return data.Bytes(), err
}
