import {
  BufferAttribute,
  BufferGeometry,
  PerspectiveCamera,
  Points,
  Scene,
  ShaderMaterial,
  Vector3,
  WebGLRenderer,
  type Vector3Like,
} from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import type { PointCloud } from '../../workspace/api'
import type { DepthRange } from '../depth/depth-range'
import type { Point, Size } from '../viewer/camera'
import { frameCloud, pointSpacing, UP } from './framing'
import { pickPoint } from './picking'

const FIELD_DEGREES = 40
const HALF_FIELD = Math.tan((FIELD_DEGREES * Math.PI) / 360)
/** Points overlap a little, so that a surface has no gaps when it is turned. */
const OVERLAP = 1.6

/** A point is as large as what its pixel saw. The colours are those of the display, and pass unchanged. */
const SHADERS = {
  vertexShader: `
    uniform float size, near, far;
    varying vec3 shade;
    void main() {
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      bool clipped = position.z < near || position.z > far;
      gl_Position = clipped ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * seen;
      gl_PointSize = clamp(size * position.z / -seen.z, 1.0, 32.0);
      shade = color;
    }`,
  fragmentShader: `
    varying vec3 shade;
    void main() {
      gl_FragColor = vec4(shade, 1.0);
    }`,
}

/** A point cloud that can be turned, in the left camera's own frame and unit. It is drawn only when something changes. */
export class CloudScene {
  private readonly renderer: WebGLRenderer
  private readonly camera = new PerspectiveCamera(FIELD_DEGREES)
  private readonly uniforms = { size: { value: 1 }, near: { value: 0 }, far: { value: 0 } }
  private readonly material = new ShaderMaterial({ ...SHADERS, uniforms: this.uniforms, vertexColors: true })
  private readonly points = new Points(new BufferGeometry(), this.material)
  private readonly scene = new Scene().add(this.points)
  private readonly controls: OrbitControls
  private positions: Float32Array = new Float32Array()
  private range: DepthRange = { near: 0, far: Infinity }
  private size: Size = { width: 1, height: 1 }
  private spacing = 0
  private frame = 0

  /** Throws where there is no WebGL. `onDraw` is called whenever what is seen has moved. */
  constructor(
    canvas: HTMLCanvasElement,
    private readonly onDraw: () => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, alpha: true })
    this.points.frustumCulled = false
    this.camera.up.copy(UP)
    this.controls = new OrbitControls(this.camera, canvas)
    this.controls.listenToKeyEvents(canvas)
    this.controls.keyRotateSpeed = 20
    this.controls.addEventListener('change', () => this.draw())
  }

  show({ positions, colours }: PointCloud): void {
    this.positions = positions
    this.spacing = pointSpacing(positions)
    this.points.geometry.dispose()
    this.points.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('color', new BufferAttribute(colours, 3, true))
    this.draw()
  }

  clip(range: DepthRange): void {
    this.range = range
    this.draw()
  }

  resize(size: Size): void {
    this.size = size
    this.renderer.setPixelRatio(devicePixelRatio)
    this.renderer.setSize(size.width, size.height, false)
    this.camera.aspect = size.width / size.height
    this.draw()
  }

  /** Turns to the bulk of the points that are not clipped. */
  reset(): void {
    const { target, eye } = frameCloud(this.positions, this.range, HALF_FIELD * this.camera.aspect, HALF_FIELD)
    this.camera.position.copy(eye)
    this.turnAbout(target)
  }

  turnAbout(point: Vector3): void {
    this.controls.target.copy(point)
    this.controls.update()
  }

  /** Places on the canvas are in CSS pixels. */
  pick(at: Point): Vector3 | undefined {
    return pickPoint(this.positions, this.range, at, (point) => this.project(point))
  }

  /** Undefined behind the eye. */
  locate(place: Vector3Like): Point | undefined {
    const { x, y, z } = this.project(new Vector3().copy(place))
    return Math.abs(z) < 1 ? { x, y } : undefined
  }

  photograph(): Promise<Blob> {
    // The drawing is kept only until the page is next painted.
    this.render()
    return new Promise((resolve) => this.renderer.domElement.toBlob((blob) => resolve(blob!)))
  }

  dispose(): void {
    cancelAnimationFrame(this.frame)
    for (const part of [this.controls, this.points.geometry, this.material, this.renderer]) part.dispose()
    this.renderer.forceContextLoss()
  }

  private project(point: Vector3): Vector3 {
    const { x, y, z } = point.project(this.camera)
    return point.set(((1 + x) * this.size.width) / 2, ((1 - y) * this.size.height) / 2, z)
  }

  private draw(): void {
    cancelAnimationFrame(this.frame)
    this.frame = requestAnimationFrame(() => this.render())
  }

  private render(): void {
    const { camera, uniforms, range, renderer } = this
    const distance = this.controls.getDistance() || 1
    Object.assign(camera, { near: distance / 100, far: distance * 1000 }).updateProjectionMatrix()
    uniforms.size.value = (OVERLAP * this.spacing * renderer.domElement.height) / (2 * HALF_FIELD)
    uniforms.near.value = range.near
    uniforms.far.value = Math.min(range.far, 1e30)
    renderer.render(this.scene, camera)
    this.onDraw()
  }
}
