package plot

import (
	"image"
	"image/color"
	"math"
	"math/cmplx"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/narrowlab/narrowlab/reports/internal/scene"
)

// A canvas lets gonum/plot draw into a scene.
type canvas struct {
	*scene.Scene
	pen
	saved []pen
}

// A pen maps a point z of the plot to origin + turn*z.
type pen struct {
	origin, turn complex128
	color        color.RGBA
	width        float64
	dashes       []float64
}

func (c *canvas) Size() (w, h vg.Length)   { return vg.Length(c.Width), vg.Length(c.Height) }
func (c *canvas) SetLineWidth(w vg.Length) { c.width = float64(w) }
func (c *canvas) Rotate(angle float64)     { c.turn *= cmplx.Rect(1, angle) }
func (c *canvas) Translate(p vg.Point)     { c.origin += c.turn * complex(float64(p.X), float64(p.Y)) }
func (c *canvas) Push()                    { c.saved = append(c.saved, c.pen) }
func (c *canvas) Pop()                     { c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

// Scale and DrawImage are for plotters that this package does not use.
func (c *canvas) Scale(_, _ float64) { panic("plot: the canvas cannot scale") }
func (c *canvas) DrawImage(_ vg.Rectangle, _ image.Image) {
	panic("plot: the canvas cannot draw images")
}

func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.dashes = nil
	for _, d := range pattern {
		c.dashes = append(c.dashes, float64(d))
	}
}

func (c *canvas) SetColor(col color.Color) {
	if c.color = scene.RGB(0); col != nil {
		r, g, b, a := col.RGBA()
		c.color = color.RGBA{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), uint8(a >> 8)}
	}
}

func (c *canvas) point(p vg.Point) scene.Point {
	z := c.origin + c.turn*complex(float64(p.X), float64(p.Y))
	return scene.Point{X: real(z), Y: c.Height - imag(z)}
}

func (c *canvas) shape(path vg.Path) scene.Shape {
	var s scene.Shape
	to := func(p vg.Point, move bool) {
		s.Path = append(s.Path, scene.Segment{Move: move, Points: []scene.Point{c.point(p)}})
	}
	for _, part := range path {
		switch part.Type {
		case vg.CloseComp:
			s.Closed = true
		case vg.ArcComp:
			const sides = 16
			for i := range sides + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/sides)
				to(part.Pos.Add(vg.Point{X: part.Radius * vg.Length(cos), Y: part.Radius * vg.Length(sin)}), len(s.Path) == 0)
			}
		default:
			to(part.Pos, part.Type == vg.MoveComp)
		}
	}
	return s
}

func (c *canvas) Stroke(path vg.Path) {
	if s := c.shape(path); c.width > 0 && len(s.Path) > 1 {
		s.Stroke, s.Width, s.Dashes = c.color, c.width, c.dashes
		c.Shapes = append(c.Shapes, s)
	}
}

func (c *canvas) Fill(path vg.Path) {
	if s := c.shape(path); len(s.Path) > 1 {
		s.Fill = c.color
		c.Shapes = append(c.Shapes, s)
	}
}

func (c *canvas) FillString(f font.Face, at vg.Point, text string) {
	c.Texts = append(c.Texts, scene.Text{
		At: c.point(at), String: text, Size: float64(f.Font.Size), Color: c.color, Sans: true, Upward: imag(c.turn) > 0.5,
	})
}
