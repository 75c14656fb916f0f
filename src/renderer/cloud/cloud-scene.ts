import {
  BufferAttribute,
  BufferGeometry,
  LinearSRGBColorSpace,
  PerspectiveCamera,
  Points,
  PointsMaterial,
  Scene,
  WebGLRenderer,
} from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import type { PointCloud } from '../../workspace/api'
import { frameCloud } from './framing'

/** A point cloud that can be turned. It is drawn only when something changes. */
export class CloudScene {
  private readonly renderer: WebGLRenderer
  private readonly camera = new PerspectiveCamera(35, 1, 0.02, 100)
  private readonly points = new Points(new BufferGeometry(), new PointsMaterial({ vertexColors: true }))
  private readonly scene = new Scene().add(this.points)
  private readonly controls: OrbitControls
  private frame = 0

  /** Throws where there is no WebGL. */
  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, alpha: true })
    // The colours are already those of the display, and must pass unchanged.
    this.renderer.outputColorSpace = LinearSRGBColorSpace
    this.camera.position.set(0.45, 0.2, 1.5)
    this.controls = new OrbitControls(this.camera, canvas)
    this.controls.listenToKeyEvents(canvas)
    this.controls.keyRotateSpeed = 20
    this.controls.addEventListener('change', () => this.draw())
  }

  /** The bulk of the cloud is fitted to a unit box at the origin, with y up and the camera's side towards the viewer. */
  show({ positions, colours }: PointCloud): void {
    const { centre, width, height, depth } = frameCloud(positions)
    const scale = 1 / (Math.max(width, height, depth) || 1)
    this.points.geometry.dispose()
    this.points.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('color', new BufferAttribute(colours, 3, true))
    this.points.frustumCulled = false
    this.points.scale.set(scale, -scale, -scale)
    this.points.position.set(-centre[0] * scale, centre[1] * scale, centre[2] * scale)
    this.points.material.size = 5 / Math.sqrt(Math.max(positions.length / 3, 10_000))
    this.draw()
  }

  resize(width: number, height: number): void {
    this.renderer.setPixelRatio(devicePixelRatio)
    this.renderer.setSize(width, height, false)
    this.camera.aspect = width / height
    this.camera.updateProjectionMatrix()
    this.draw()
  }

  reset(): void {
    this.controls.reset()
  }

  dispose(): void {
    cancelAnimationFrame(this.frame)
    for (const part of [this.controls, this.points.geometry, this.points.material, this.renderer]) part.dispose()
    this.renderer.forceContextLoss()
  }

  private draw(): void {
    cancelAnimationFrame(this.frame)
    this.frame = requestAnimationFrame(() => this.renderer.render(this.scene, this.camera))
  }
}
