// Formats that people bring and that we do not read, so that a refusal can name them and say what to do.
import { InputError } from '../errors'

const DEVELOP = 'develop it to a 16-bit TIFF, as with darktable or RawTherapee'
const TO_PNG = 'convert it to PNG or TIFF'
const TO_ARRAY = 'save its array as NPY or TIFF'
const WITH_GDAL = 'convert it to TIFF, as with gdal_translate'

const raw = (name: string): string => `a camera raw file (${name})`

/** A pattern for the first bytes as Latin-1, what the file then is, and what to do. The first match counts. */
/* eslint-disable no-control-regex */
const FOREIGN: readonly (readonly [RegExp, string, string])[] = [
  [/^....ftypcrx /s, raw('CR3'), DEVELOP],
  [/^....ftyp(hei[cxms]|hev[cxms]|mif1|msf1)/s, 'a HEIC (HEIF) photograph', 'convert it to JPEG, PNG or TIFF'],
  [/^(....(ftyp|moov)|RIFF....AVI |\x1aE\xdf\xa3)/s, 'a video', 'save a frame of it as PNG, as with ffmpeg'],
  [/^(IIR[OS]|MMOR)/, raw('ORF'), DEVELOP],
  [/^IIU\0/, raw('RW2'), DEVELOP],
  [/^FUJIFILMCCD-RAW/, raw('RAF'), DEVELOP],
  [/^II....HEAPCCDR/s, raw('CRW'), DEVELOP],
  [/^FOVb/, raw('X3F'), DEVELOP],
  [/^\0MRM/, raw('MRW'), DEVELOP],
  [/^v\/1\x01/, 'an OpenEXR file', 'convert it to a float TIFF or to PFM'],
  [/^#\?(RADIANCE|RGBE)/, 'a Radiance HDR file', 'convert it to a float TIFF or to PFM'],
  [/^SIMPLE {2}=/, 'a FITS file', 'convert it to a float TIFF or to NPY, which keep its values'],
  [/^MATLAB \d/, 'a MATLAB MAT file', 'convert its array to NPY (scipy.io.loadmat, then numpy.save) or to TIFF'],
  [/^(\x89HDF|CDF[\x01\x02\x05])/, 'an HDF5 or NetCDF file', TO_ARRAY],
  [/^.{128}DICM/s, 'a DICOM file', 'convert it to a 16-bit TIFF or to NPY, as with pydicom or ImageJ'],
  [/^.{344}n[+i]1\0/s, 'a NIfTI volume', 'save a slice of it as NPY or TIFF'],
  [/^.{208}MAP /s, 'an MRC file', 'save a slice of it as NPY or TIFF'],
  [
    /^(ZISRAWFILE|\xda\xce\xbe\x0a|p\0\0\0....\*)/s,
    "a microscope's CZI, ND2 or LIF file",
    'convert it to TIFF with Fiji',
  ],
  [/^(\0\0\0\x0cjP {2}|\xffO\xffQ)/, 'a JPEG 2000 file', TO_PNG],
  [/^(\0\0\0\x0cJXL |\xff\x0a)/, 'a JPEG XL file', TO_PNG],
  [/^II\xbc/, 'a JPEG XR file', TO_PNG],
  [/^8BPS/, 'a Photoshop document', TO_PNG],
  [/^gimp xcf/, 'a GIMP document', TO_PNG],
  [/^P7\s/, 'a PAM file', TO_PNG],
  [/^%PDF/, 'a PDF document', 'save its picture as PNG, as with pdfimages'],
  [/^\s*ncols\s/i, 'an ESRI ASCII grid', WITH_GDAL],
  [/^(EHFA_HEADER|NITF0|ENVI\s)/, 'an ERDAS, NITF or ENVI raster', WITH_GDAL],
  [/^\x80[\x02-\x05]/, 'a Python pickle', TO_ARRAY],
  [/^\x1f\x8b/, 'a gzip archive', 'unpack it'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the real file with git lfs pull'],
  [/^\s*<(!doctype html|html)/i, 'a web page', 'download the picture itself'],
  [/<svg[\s>]/, 'an SVG drawing', TO_PNG],
]

function refusal(what: string, remedy: string): InputError {
  return new InputError(`this is ${what}, which cannot be read; ${remedy}`)
}

export function cameraRaw(name: string): InputError {
  return refusal(raw(name), DEVELOP)
}

/** Refuses a file of a format that is known by name. */
export function refuseForeign(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 512)
  const known = FOREIGN.find(([pattern]) => pattern.test(start))
  if (known) throw refusal(known[1], known[2])
}
