"""Writes awkward but ordinary images with other people's encoders. `expected` maps each file to its samples."""
import cv2
import numpy as np
import tifffile
from PIL import Image, ImageCms, PngImagePlugin

random = np.random.default_rng(1)
rgba = random.integers(0, 256, (7, 13, 4), dtype=np.uint8)
rgba16 = random.integers(0, 65536, (7, 13, 4), dtype=np.uint16)
rgb, grey, rgb16, grey16 = rgba[..., :3].copy(), rgba[..., 0].copy(), rgba16[..., :3].copy(), rgba16[..., 0].copy()
bits = grey > 127
floats = random.normal(0, 100, (7, 13)).astype(np.float32)
floats[0, :2] = np.inf, -np.inf
expected = {}


def opencv(name, samples, *options):
    swapped = samples[..., [2, 1, 0, 3][: samples.shape[2]]] if samples.ndim == 3 else samples
    assert cv2.imwrite(name, swapped, options)
    expected[name] = samples


def pillow(name, image, samples, **options):
    image.save(name, **options)
    expected[name] = samples


def tiff(name, samples, stored=None, **options):
    tifffile.imwrite(name, samples if stored is None else stored, **options)
    expected[name] = samples


for kind, samples in dict(grey=grey, rgb=rgb, grey16=grey16, rgb16=rgb16).items():
    opencv(f"opencv-{kind}.png", samples)
    opencv(f"opencv-{kind}.tif", samples)
    opencv(f"binary-{kind}.pnm", samples)
    opencv(f"plain-{kind}.pnm", samples, cv2.IMWRITE_PXM_BINARY, 0)
opencv("binary.pbm", bits * np.uint8(255))
opencv("plain.pbm", bits * np.uint8(255), cv2.IMWRITE_PXM_BINARY, 0)
opencv("12-bit.png", grey16 >> 4)
opencv("14-bit.tif", rgb16 >> 2)
opencv("grey.pfm", floats)
opencv("colour.pfm", rgb / np.float32(255))
opencv("float.tif", floats)
opencv("opencv-grey.bmp", grey)
opencv("opencv-rgb.bmp", rgb)
opencv("opencv-rgba.bmp", rgba)
opencv("opencv-rgba16.png", rgba16)

colours = Image.fromarray(rgb).quantize(16)
for suffix in "png", "bmp", "tif":
    pillow(f"1-bit.{suffix}", Image.fromarray(bits), bits * np.uint8(255))
    pillow(f"palette.{suffix}", colours, np.array(colours.convert("RGB")))
    pillow(f"rgba.{suffix}", Image.fromarray(rgba), rgba)
pillow("fax.tif", Image.fromarray(bits), bits * np.uint8(255), compression="group4")
pillow("grey-alpha.tif", Image.fromarray(rgba[..., :2].copy()), rgba[..., :2])
pillow("palette.gif", colours, np.array(colours.convert("RGB")))
pillow("lossless.webp", Image.fromarray(rgb), rgb, lossless=True)
pillow("lossless-alpha.webp", Image.fromarray(rgba), rgba, lossless=True, exact=True)

# A profile with its red and blue primaries exchanged would change every pixel, were it applied.
srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
profile = srgb.replace(b"rXYZ", b"xXYZ").replace(b"bXYZ", b"rXYZ").replace(b"xXYZ", b"bXYZ")
gamma = PngImagePlugin.PngInfo()
gamma.add(b"gAMA", (100000).to_bytes(4, "big"))
pillow("profile.png", Image.fromarray(rgb), rgb, icc_profile=profile, pnginfo=gamma)
pillow("profile-palette.png", colours, np.array(colours.convert("RGB")), icc_profile=profile, pnginfo=gamma)
pillow("profile.tif", Image.fromarray(rgb), rgb, icc_profile=profile)
pillow("profile.webp", Image.fromarray(rgb), rgb, lossless=True, icc_profile=profile)
tiff("profile16.tif", rgb16, photometric="rgb", extratags=[(34675, 7, len(profile), profile)])

turned = Image.Exif()
turned[0x0112] = 6
pillow("turned.png", Image.fromarray(rgb), np.rot90(rgb, -1), exif=turned)
tiff("turned.tif", np.rot90(grey16, -1), grey16, extratags=[(0x0112, "H", 1, 6)])
tiff("big-endian.tif", grey16, byteorder=">")
tiff("bigtiff-tiled.tif", rgb16, bigtiff=True, tile=(16, 16), photometric="rgb")
tiff("planar.tif", rgb16, np.moveaxis(rgb16, 2, 0), photometric="rgb", planarconfig="separate")
tiff("white-is-zero.tif", grey, 255 - grey, photometric="miniswhite")
tiff("rgba16.tif", rgba16, photometric="rgb", extrasamples=["unassalpha"])
tiff("float-rgb.tif", rgb / np.float32(255), photometric="rgb")
tiff("double.tif", floats.astype(np.float64))
tiff("double-rgb.tif", rgb / 255, photometric="rgb", byteorder=">", rowsperstrip=2)
tiff("half.tif", floats.astype(np.float16))
tiff("int64.tif", grey.astype(np.int64))
tiff("imagej.tif", grey16, imagej=True, metadata={"Info": "in a private tag"})
tiff("int16.tif", (grey16 >> 1).astype(np.int16) - np.int16(9000))
tiff("int32.tif", grey16.astype(np.int32) * 1000)
tiff("int8.tif", grey.astype(np.int8))
tiff("double-tiled.tif", np.tile(floats, (3, 2)).astype(np.float64), tile=(16, 16), compression="zlib", bigtiff=True)
tiff("int16-predicted.tif", rgb16.astype(np.int16), photometric="rgb", compression="zlib", predictor=True, byteorder=">")
tiff("bands.tif", rgba16, np.moveaxis(rgba16, 2, 0), photometric="minisblack", planarconfig="separate", rowsperstrip=3)
pillow("float-predicted.tif", Image.fromarray(floats), floats, compression="tiff_lzw", tiffinfo={317: 3})
for number, upright in enumerate([floats, floats[:, ::-1], floats[::-1, ::-1], floats[::-1]], 1):
    tiff(f"float-turned-{number}.tif", upright, floats, extratags=[(0x0112, "H", 1, number)])
    across = [floats.T, np.rot90(floats, -1), floats[::-1, ::-1].T, np.rot90(floats)][number - 1]
    tiff(f"float-turned-{number + 4}.tif", across, floats, extratags=[(0x0112, "H", 1, number + 4)])
tiff("two-pages.tif", grey, np.stack([grey, 255 - grey]))

for dtype in "?", "u1", "i1", "<u2", ">u2", ">i2", "<u4", ">i4", "<i8", ">u8", "<f2", ">f2", "<f4", ">f4", ">f8":
    for order in "CF":
        name = f"{order}-{np.dtype(dtype).name}{'-big' if dtype[0] == '>' else ''}.npy"
        expected[name] = ((rgb - 128.0) / 3 if dtype[-2:-1] in ("i", "f") else rgb % 100).astype(dtype, order=order)
        np.save(name, expected[name])
with open("version-2.npy", "wb") as file:
    np.lib.format.write_array(file, floats[None, None], version=(2, 0))
    expected["version-2.npy"] = floats

# JPEG is lossy, so these are smooth and compared loosely.
y, x = np.mgrid[:32, :48]
smooth = np.dstack([60 + 3 * x, 60 + 4 * y, 180 - 2 * x]).astype(np.uint8)
pillow("progressive.jpg", Image.fromarray(smooth), smooth, quality=95, progressive=True)
pillow("grey.jpg", Image.fromarray(smooth[..., 0].copy()), smooth[..., 0], quality=95)
pillow("profile.jpg", Image.fromarray(smooth), smooth, quality=95, icc_profile=profile)
with open("grey.jpg", "rb") as sound, open("webcam.jpg", "wb") as padded:
    padded.write(sound.read().replace(b"\xff\xda", b"\0\0\0\xff\xda", 1))
    expected["webcam.jpg"] = smooth[..., 0]
pillow("lossy.webp", Image.fromarray(smooth), smooth, quality=95)
pillow("cmyk.jpg", Image.fromarray(smooth).convert("CMYK"), smooth, quality=95)
pillow("cmyk.tif", Image.fromarray(smooth).convert("CMYK"), smooth)

result = {
    name: {"shape": np.atleast_3d(samples).shape, "samples": [repr(float(v)) for v in samples.ravel()]}
    for name, samples in expected.items()
}
