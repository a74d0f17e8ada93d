package text

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

func encoded(t *testing.T, name, s string) []byte {
	t.Helper()
	e, err := htmlindex.Get(name)
	if err != nil {
		t.Fatal(err)
	}
	data, err := e.NewEncoder().Bytes([]byte(s))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

var legacySamples = []struct{ encoding, text string }{
	{"windows-1252", "ID;Durée;Prédécesseurs\n1;Réunion d'équipe à 8 h;"},
	{"windows-1252", "Id,Duración\n1,Excavación,14 días\n2,Diseño"},
	{"windows-1252", "Vorgänger;Größe;Maße prüfen"},
	{"windows-1252", "CURRTYPE\t£\tPound\n€\tEuro\n¥\tYen"},
	{"windows-1252", "Pour 20 m² – phase 1, fundação"},
	{"windows-1252", "Café"},
	{"windows-1250", "Wykonanie ścian działowych;Zakończenie;Příprava staveniště"},
	{"windows-1251", "ID;Название\n1;Монтаж фундамента\n2;Кровля"},
	{"windows-1251", "A1000\tРАЗРАБОТКА ГРУНТА\tEuro €"},
	{"windows-1256", "A1000\tأعمال الحفر\nA1010\tصب الخرسانة المسلحة"},
	{"euc-kr", "ID,이름,기간\n1,기초 공사,3일\n2,A동 골조,5일"},
	{"euc-kr", "1,설계,3"},
	{"shift_jis", "ID,名前,期間\n1,基礎工事,3日\n2,コンクリート打設,5日"},
	{"gbk", "ID,任务名称,工期\n1,基础施工,3\n2,主体结构验收,5"},
	{"gbk", "1,基础,3\n2,测量,1"},
	{"euc-kr", "1,터파기,3\n2,거푸집,1\n3,철근 배근"},
	{"big5", "ID,任務名稱,工期\n1,基礎施工,3\n2,主體結構驗收,5"},
}

func TestLegacyCodePagesAreGuessedWithANotice(t *testing.T) {
	for _, c := range legacySamples {
		got, err := Decode(encoded(t, c.encoding, c.text), "")
		if err != nil {
			t.Fatal(err)
		}
		if string(got.Data) != c.text || !strings.Contains(got.Notice, c.encoding) {
			t.Errorf("%s: got %q with notice %q, want %q", c.encoding, got.Data, got.Notice, c.text)
		}
	}
}

func TestStatedEncodingsNeedNoNotice(t *testing.T) {
	const plain, declared = "ID,Name\n1,Кровля\n", `<?xml version="1.0" encoding="KOI8-R"?><a>Кровля</a>`
	for name, c := range map[string]struct {
		data         []byte
		option, want string
	}{
		"UTF-8":                   {[]byte(plain), "", plain},
		"UTF-8 mark":              {[]byte("\ufeff" + plain), "", plain},
		"mark beats option":       {[]byte("\ufeff" + plain), "cp1252", plain},
		"UTF-16LE mark":           {encoded(t, "utf-16le", "\ufeff"+plain), "", plain},
		"UTF-16BE mark":           {encoded(t, "utf-16be", "\ufeff"+plain), "", plain},
		"UTF-16LE":                {encoded(t, "utf-16le", plain), "", plain},
		"UTF-16BE":                {encoded(t, "utf-16be", plain), "", plain},
		"option":                  {encoded(t, "ibm866", plain), "CP866", plain},
		"declaration":             {encoded(t, "koi8-r", declared), "", declared},
		"resaved after declaring": {[]byte(declared), "", declared},
	} {
		got, err := Decode(c.data, c.option)
		if err != nil || string(got.Data) != c.want || got.Notice != "" {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAStrayByteDoesNotSpoilUTF8(t *testing.T) {
	got, err := Decode([]byte("기초 공사 준비,Caf\xe9"), "")
	if err != nil || string(got.Data) != "기초 공사 준비,Café" || got.Notice == "" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestDecodeRefuses(t *testing.T) {
	if _, err := Decode([]byte("a"), "klingon"); err == nil || !strings.Contains(err.Error(), `"klingon"`) {
		t.Errorf("an unknown encoding gave %v", err)
	}
	if _, err := Decode([]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00"), ""); !errors.Is(err, ErrBinary) {
		t.Errorf("a program gave %v", err)
	}
}

func TestPatchKeepsEveryOtherByte(t *testing.T) {
	files := [][2][]byte{
		{[]byte("\ufeff설계 \xff OLD 끝"), []byte("\ufeff설계 \xff <NEW> 끝")},
		{[]byte("Café \x81\x8d OLD é"), []byte("Café \x81\x8d <NEW> é")}, // bytes that windows-1252 leaves undefined
		{encoded(t, "utf-16be", "\ufeff😀 OLD 끝"), encoded(t, "utf-16be", "\ufeff😀 <NEW> 끝")},
	}
	for _, c := range legacySamples {
		files = append(files, [2][]byte{encoded(t, c.encoding, c.text+"OLD"+c.text), encoded(t, c.encoding, c.text+"<NEW>"+c.text)})
	}
	for _, f := range files {
		decoded, err := Decode(f[0], "")
		if err != nil {
			t.Fatal(err)
		}
		at := bytes.Index(decoded.Data, []byte("OLD"))
		var got bytes.Buffer
		err = decoded.Patch(&got, []Edit{{at + 3, at + 3, ">"}, {at, at + 3, "NEW"}, {at, at, "<"}})
		if err != nil || !bytes.Equal(got.Bytes(), f[1]) {
			t.Errorf("got %q, %v; want %q", got.Bytes(), err, f[1])
		}
	}
}

func TestPatchRefusesOverlaps(t *testing.T) {
	decoded, _ := Decode([]byte("abcdef"), "")
	if err := decoded.Patch(&bytes.Buffer{}, []Edit{{0, 3, "x"}, {2, 4, "y"}}); err == nil {
		t.Error("overlapping edits were written")
	}
}

// FuzzPatch replaces each comma with itself, which must give the same file in any encoding.
func FuzzPatch(f *testing.F) {
	for _, seed := range []string{"a,b", "\xff\xfea\x00,\x00", "caf\xe9,x", "\xbc\xb3\xb0\xe8,3", "\ufeffa\xff,b"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		decoded, err := Decode(data, "")
		if err != nil {
			return
		}
		var edits []Edit
		for i, b := range decoded.Data {
			if b == ',' {
				edits = append(edits, Edit{i, i + 1, ","})
			}
		}
		var got bytes.Buffer
		if err := decoded.Patch(&got, edits); err != nil || !bytes.Equal(got.Bytes(), data) {
			t.Errorf("got %q, %v", got.Bytes(), err)
		}
	})
}
