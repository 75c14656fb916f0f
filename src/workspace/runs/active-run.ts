import type { Step } from '../../solver/solution'
import type { FloatMap, Image } from '../../vision/types'
import type { Job } from '../../jobs/job'
import type { RunProgress } from '../../jobs/progress-throttle'
import { describeTimeLeft } from '../../jobs/time-left'
import type { Listener } from '../client/connect'
import type { OpenProject } from '../projects/open-project'
import type { Ticket } from './queue'

/** A run from when it joins the queue until its end has been recorded. */
export class ActiveRun implements Ticket {
  readonly log: Step[] = []
  picture?: FloatMap | Image
  fraction = 0
  /** When Stop was first asked for. */
  stoppedAt?: number
  readonly ended: Promise<void>
  onEnd!: Ticket['onEnd']
  private frame = 0

  constructor(
    readonly project: OpenProject,
    readonly id: string,
    readonly job: Job,
    readonly lane: Ticket['lane'],
    private readonly listener: Listener,
    record: (failure?: string) => Promise<void>,
  ) {
    this.ended = new Promise<string | undefined>((resolve) => (this.onEnd = resolve)).then(record)
  }

  onStart(): void {
    this.project.setState(this.id, { status: 'running', since: Date.now(), stopping: false })
    this.project.announce()
  }

  onProgress({ stage, fraction, steps, picture, secondsLeft }: RunProgress): void {
    const firstStep = this.log.length
    for (const step of steps) this.log.push(step)
    this.fraction = fraction
    if (picture) [this.picture, this.frame] = [picture, this.frame + 1]
    const { id: run, frame } = this
    const timeLeft = secondsLeft === undefined ? undefined : describeTimeLeft(secondsLeft)
    this.listener.emit('progress', {
      project: this.project.id,
      run,
      stage,
      fraction,
      timeLeft,
      steps,
      firstStep,
      frame,
    })
  }
}
