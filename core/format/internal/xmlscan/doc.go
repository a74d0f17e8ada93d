// Package xmlscan streams XML with the line and byte offsets of every element, so that readers can
// name the place of a fault and writers can change a file without touching the rest of it.
//
//	r := xmlscan.NewReader(data)
//	root, err := r.Root()
//	err = r.Children(root, func(child *xmlscan.Element) error { ... r.Children(child, ...) or r.Load(child) ... })
package xmlscan
