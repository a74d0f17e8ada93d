package mpp

// Convert returns a file's XML, even if that holds no plan.
func Convert(data []byte) ([]byte, error) {
	d, err := convert(data)
	if err != nil {
		return nil, err
	}
	out, err := d.encode()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
