package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// codePage is a legacy encoding, with a way to tell how much a decoded letter looks like its languages.
type codePage struct {
	name, script string
	encoding     encoding.Encoding
	// latin says that its letters stand among ASCII letters; those of other scripts stand together.
	latin bool
	// likelihood is 1 for a frequent letter and 0 for one that real text would not hold.
	likelihood func(rune) float64
}

// Where two score alike, the earlier wins.
var codePages = []codePage{
	{"windows-1252", "Western European", charmap.Windows1252, true, letters("áàâäãåçéèêëíîïñóôöõøúûüßæœºª", "ìòù")},
	{"windows-1250", "Central European", charmap.Windows1250, true, letters("áäąăćčďéęěíłńňóöőřśšşťţúůüűýźżž", "âîôľ")},
	{"euc-kr", "Korean", korean.EUCKR, false, hangul},
	{"windows-1251", "Cyrillic", charmap.Windows1251, false, letters("оеаинтсрвлкмдпуяыі", "ьгзбчйхжшюцщэфъёїє")},
	{"windows-1256", "Arabic", charmap.Windows1256, false, letters("اليمونرتبةعدسفهكقحأ", "جشطصىخإضزثذغئءظؤآ")},
	{"shift_jis", "Japanese", japanese.ShiftJIS, false, within(japanese.ShiftJIS, 0x81, 0x98, 0.95)},
	{"gbk", "Simplified Chinese", simplifiedchinese.GBK, false, within(simplifiedchinese.GBK, 0xb0, 0xd7, 0.88)},
	{"big5", "Traditional Chinese", traditionalchinese.Big5, false, within(traditionalchinese.Big5, 0xa4, 0xc6, 0.85)},
}

func letters(frequent, rare string) func(rune) float64 {
	return func(r rune) float64 {
		switch r = unicode.ToLower(r); {
		case strings.ContainsRune(frequent, r):
			return 1
		case strings.ContainsRune(rare, r):
			return 0.5
		}
		return 0
	}
}

// frequentSyllables tells Korean from Chinese, whose bytes mostly decode to Hangul too, but to rare syllables.
const frequentSyllables = "가각간감갑강개거건검게격견결경계고곡골공과관광교구국군굴권규균그근금급기길김끝나날남납내너네년노농는능니다단달담당대더데도독동" +
	"되된두드들등디라락란랑래량러레력련렬령로록론료루류률르를름리린림립링마막만말매메면명모목몰무문물미민밀바박반발방배백버번범법베벽변별병보복본부분불브블비" +
	"사산상새색생서석선설성세소속송수순술스습승시식신실심아안알암압앙애야약양어언업에여역연열영예오온옥완외요용우운원월위유육으은을음의이인일임입있자작잔장재저적전" +
	"절점접정제조종주준중증지직진질집차착참창채책처천철청체초총최추축출충취측층치칠침카커코콘크클키타탁탈태택터테토통투트특티팀파판패페편평포폐표품프플피필하학한할함합" +
	"항해행향허험현협형호홍화확환활황회획효후훈휴"

var anySyllable = within(korean.EUCKR, 0xb0, 0xc8, 0.75)

func hangul(r rune) float64 {
	if strings.ContainsRune(frequentSyllables, r) {
		return 1
	}
	return anySyllable(r)
}

// within rates the characters whose first byte lies in a range: double-byte code pages keep their everyday ones together.
func within(e encoding.Encoding, low, high byte, likelihood float64) func(rune) float64 {
	return func(r rune) float64 {
		b, err := e.NewEncoder().Bytes([]byte(string(r)))
		if err != nil || len(b) != 2 || b[0] < low || b[0] > high || e != japanese.ShiftJIS && e != traditionalchinese.Big5 && b[1] < 0xa1 {
			return 0
		}
		return likelihood
	}
}

func guessCodePage(data []byte) codePage {
	sample := foreignWords(data)
	best, bestScore := codePages[0], 0.3
	for _, page := range codePages {
		if score := page.score(sample); score > bestScore {
			best, bestScore = page, score
		}
	}
	return best
}

// foreignWords returns the first few thousand bytes of words that hold a byte outside ASCII, a space around each.
func foreignWords(data []byte) []byte {
	const enough = 16 << 10
	sample := []byte{' '}
	start, foreign := 0, false
	for i := 0; i <= len(data) && len(sample) < enough; i++ {
		if i < len(data) && data[i] >= '@' { // second bytes of double-byte characters start at '@'
			foreign = foreign || data[i] >= utf8.RuneSelf
			continue
		}
		if foreign {
			sample = append(append(sample, data[start:min(i, start+enough)]...), ' ')
		}
		start, foreign = i+1, false
	}
	return sample
}

// score is the mean likelihood of the sample's characters outside ASCII.
func (c codePage) score(sample []byte) float64 {
	decoded, _ := c.encoding.NewDecoder().String(string(sample))
	runes := []rune(decoded + " ")
	var total, count float64
	for i := 1; i < len(runes)-1; i++ {
		before, r, after := runes[i-1], runes[i], runes[i+1]
		// Punctuation says nothing, unless it splits a foreign word.
		if r < utf8.RuneSelf || strings.ContainsRune("\u00a0–—‘’“”„«»…€£¥°·•", r) && min(before, after) < utf8.RuneSelf {
			continue
		}
		count++
		switch {
		case r == utf8.RuneError:
			total -= 3
		case unicode.IsUpper(r) && unicode.IsLower(before):
			total--
		case c.latin == (isASCIILetter(before) || isASCIILetter(after)):
			total += c.likelihood(r)
		default:
			total += c.likelihood(r) / 4
		}
	}
	return total / max(count, 1)
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// mostlyUTF8 recognises UTF-8 with a few broken characters, as when a tool has cut a name short.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		switch {
		case size > 1:
			good++
		case r == utf8.RuneError:
			bad++
		}
		data = data[size:]
	}
	return good > 4*bad
}

// damagedUTF8 decodes each invalid byte as windows-1252, from which it was most likely pasted.
type damagedUTF8 struct{ transform.NopResetter }

func (d damagedUTF8) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: d} }
func (damagedUTF8) NewEncoder() *encoding.Encoder   { return encoding.Nop.NewEncoder() }

func (damagedUTF8) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		if src[nSrc] < utf8.RuneSelf && nDst < len(dst) {
			dst[nDst] = src[nSrc]
			nDst, nSrc = nDst+1, nSrc+1
			continue
		}
		r, size := utf8.DecodeRune(src[nSrc:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(src[nSrc])
		}
		if nDst+utf8.RuneLen(r) > len(dst) {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+size
	}
	return nDst, nSrc, nil
}
