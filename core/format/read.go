// Package format reads projects from the files that managers and researchers keep them in, and writes
// a chosen schedule back. Formats are recognised by content, never by extension.
package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/text"
	"plateau/core/format/internal/xer"
	"plateau/core/notice"
	"plateau/core/plan"
)

// Options settle what a file leaves open. The zero value lets the reader decide.
type Options struct {
	// Project chooses among a file's projects or sheets.
	Project string `json:"project,omitempty"`
	// Columns assigns a spreadsheet's columns, where its headers do not.
	Columns string `json:"columns,omitempty"`
	// Encoding names the encoding of a text file, such as windows-1251.
	Encoding string `json:"encoding,omitempty"`
	// DateOrder says how a spreadsheet writes its dates: dmy, mdy or ymd.
	DateOrder string `json:"date_order,omitempty"`
	// Unread lists places in a spreadsheet, a line each and as notice.Place words them, whose columns are left
	// unread. A saved study needs it where this release refuses a cell that an earlier one passed over.
	Unread string `json:"unread,omitempty"`
	// WholeNames reads a spreadsheet's "Welder or Fitter" as one resource, as studies before format 3 have it.
	WholeNames bool `json:"whole_names,omitempty"`
}

// Document is a file with the plan that was read from it. Read(Name, Data, Options) gives the same again.
type Document struct {
	// Name is the file's name, without its folder.
	Name string
	// Data is the file's content, which exports patch.
	Data    []byte
	Options Options
	Plan    *plan.Plan
	// Projects lists the file's projects or sheets, if it can hold several, and Project is the one that was read.
	Projects []string
	Project  string
}

// ReadFile reads the file at a path.
func ReadFile(path string, options Options) (*Document, error) {
	data, err := load(path)
	if err != nil {
		return nil, notice.InFile(filepath.Base(path), err)
	}
	return Read(filepath.Base(path), data, options)
}

// Read reads a file's content, which it keeps and does not change. The name is for messages, which start with it.
func Read(name string, data []byte, options Options) (*Document, error) {
	d := &Document{Name: filepath.Base(name), Data: data, Options: options}
	if err := d.read(); err != nil {
		return nil, notice.InFile(d.Name, err)
	}
	return d, nil
}

func (d *Document) read() error {
	in, err := open(d)
	if err != nil {
		return err
	}
	f, err := recognise(in)
	if err != nil {
		return err
	}
	if d.Plan, err = f.read(in); err != nil {
		return err
	}
	if d.Plan.Format == "" {
		d.Plan.Format = f.name
	}
	if d.Plan.Name == "" {
		d.Plan.Name = strings.TrimSuffix(d.Name, filepath.Ext(d.Name))
	}
	if in.text != nil && in.text.Notice != "" {
		d.Plan.Notes = append(d.Plan.Notes, notice.Notice{Kind: notice.Assumed, Text: in.text.Notice})
	}
	d.Plan.Notices = append(d.Plan.Notices, notice.Texts(d.Plan.Notes)...)
	return d.Plan.Validate()
}

// input is a document as the formats see it.
type input struct {
	*Document
	// text is nil for a binary file.
	text *text.Text
}

func open(d *Document) (*input, error) {
	if err := limit.FileMB.Check(limit.MB(int64(len(d.Data)))); err != nil {
		return nil, err
	}
	if isContainer(d.Data) {
		return &input{Document: d}, nil
	}
	decoded, err := text.DecodeBy(xer.Evidence, d.Data, d.Options.Encoding)
	if err != nil && !errors.Is(err, text.ErrBinary) {
		return nil, err
	}
	return &input{Document: d, text: decoded}, nil
}

// utf8 returns the decoded text, or nil for a binary file.
func (in *input) utf8() []byte {
	if in.text == nil {
		return nil
	}
	return in.text.Data
}

func load(path string) ([]byte, error) {
	file, err := os.Open(path) //nolint:gosec // the user chose the path
	if err != nil {
		return nil, explainOpen(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, explainOpen(err)
	}
	if info.IsDir() {
		return nil, errors.New("this is a folder; choose a project file inside it")
	}
	if err := limit.FileMB.Check(limit.MB(info.Size())); err != nil {
		return nil, err
	}
	content := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	_, err = content.ReadFrom(io.LimitReader(file, int64(limit.FileMB.Max)<<20+1)) // a pipe states no size
	return content.Bytes(), err
}

func explainOpen(err error) error {
	pathErr, ok := errors.AsType[*fs.PathError](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%w in %s; check the name and the folder", fs.ErrNotExist, folderOf(pathErr.Path))
	}
	return fmt.Errorf("cannot be opened (%w); check that you may read it, and that no other program has locked it", pathErr.Err)
}

func folderOf(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Dir(path)
}
