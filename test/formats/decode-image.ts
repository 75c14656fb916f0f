import { decodePicture, toImages } from '../../src/formats/images/image'

/** As `readImage`, from bytes. */
export const decodeImage = async (bytes: Buffer) => toImages([await decodePicture(bytes)])[0]
