package tiff

import (
	"bufio"
	"compress/zlib"
	"fmt"
	"io"
	"math/bits"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/image/tiff/lzw"
)

// The values of [Compression].
const (
	unpacked      = 1
	packedHuffman = 2
	packedGroup3  = 3
	packedGroup4  = 4
	packedLZW     = 5
	packedDeflate = 8
	packedBits    = 32773
	packedOldZlib = 32946
	packedZSTD    = 50000
)

// The values of [Predictor].
const (
	noPredictor         = 1
	differencePredictor = 2
	floatPredictor      = 3
)

// maxWindow is the history that ZSTD's highest level asks for.
const maxWindow = 128 << 20

// An unpacker opens the blocks of an image, one at a time.
type unpacker struct {
	compression, predictor int
	// lowBitFirst is FillOrder 2, and twoDimensional is the option of Group 3.
	lowBitFirst, twoDimensional bool

	packed *bufio.Reader
	zlib   io.ReadCloser
	zstd   *zstd.Decoder
}

func (u *unpacker) choose(im *Image, depth, samples int) error {
	*u = unpacker{
		compression: im.Int(Compression, unpacked), predictor: noPredictor,
		lowBitFirst: im.Int(FillOrder, 1) == 2, twoDimensional: im.Int(T4Options, 0)&1 != 0,
	}
	switch u.compression {
	case unpacked, packedBits:
	case packedHuffman, packedGroup3, packedGroup4:
		if depth != 1 || samples != 1 {
			return ErrDamaged
		}
	case packedLZW, packedDeflate, packedOldZlib, packedZSTD:
		u.predictor = im.Int(Predictor, noPredictor)
		if u.predictor < noPredictor || u.predictor > floatPredictor || u.predictor != noPredictor && depth%8 != 0 {
			return UnsupportedError(fmt.Sprintf("uses predictor %d on %d-bit samples", u.predictor, depth))
		}
	default:
		name, known := map[int]string{6: "JPEG", 7: "JPEG", 34712: "JPEG 2000", 34887: "LERC", 34925: "LZMA", 50001: "WebP", 50002: "JPEG XL"}[u.compression]
		if !known {
			name = fmt.Sprint("method ", u.compression)
		}
		return UnsupportedError("is packed by " + name)
	}
	return nil
}

// open returns the lines of a block that is width pixels wide.
func (u *unpacker) open(r io.Reader, width int) (_ io.Reader, err error) {
	if u.lowBitFirst {
		r = reversed{r}
	}
	if u.packed == nil {
		u.packed = bufio.NewReader(r)
	}
	u.packed.Reset(r)
	switch u.compression {
	case packedHuffman, packedGroup3, packedGroup4:
		return &fax{r: u.packed, width: width, scheme: u.compression, twoDimensional: u.twoDimensional}, nil
	case packedLZW:
		return lzw.NewReader(u.packed, lzw.MSB, 8), nil
	case packedDeflate, packedOldZlib:
		if u.zlib != nil {
			return u.zlib, u.zlib.(zlib.Resetter).Reset(u.packed, nil)
		}
		u.zlib, err = zlib.NewReader(u.packed)
		return u.zlib, err
	case packedZSTD:
		if u.zstd != nil {
			return u.zstd, u.zstd.Reset(u.packed)
		}
		// A decoder with no concurrency starts no goroutine, and so needs no Close.
		u.zstd, err = zstd.NewReader(u.packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		return u.zstd, err
	case packedBits:
		return &packBits{r: u.packed}, nil
	}
	return u.packed, nil
}

// finish reads past a block's last line, for only there is a checksum tested.
func (u *unpacker) finish(block io.Reader) error {
	if u.zlib == nil && u.zstd == nil {
		return nil
	}
	var rest [1]byte
	if _, err := block.Read(rest[:]); err == zlib.ErrChecksum || err == zstd.ErrCRCMismatch {
		return err
	}
	return nil
}

type reversed struct{ r io.Reader }

func (r reversed) Read(p []byte) (int, error) {
	n, err := r.r.Read(p)
	for i, c := range p[:n] {
		p[i] = bits.Reverse8(c)
	}
	return n, err
}

// packBits undoes TIFF's run-length coding.
type packBits struct {
	r *bufio.Reader
	// left counts the bytes to come of the current run, which repeats value if repeat is set.
	left   int
	repeat bool
	value  byte
}

func (p *packBits) Read(dst []byte) (n int, err error) {
	for n < len(dst) {
		fresh := p.left == 0
		if fresh {
			code, err := p.r.ReadByte()
			if err != nil {
				return n, err
			}
			if code == 128 {
				continue
			}
			if p.repeat, p.left = code > 128, int(code)+1; p.repeat {
				p.left = 257 - int(code)
			}
		}
		if fresh || !p.repeat {
			if p.value, err = p.r.ReadByte(); err != nil {
				return n, err
			}
		}
		dst[n], n, p.left = p.value, n+1, p.left-1
	}
	return n, nil
}
