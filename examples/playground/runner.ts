import type { WorkerMessage } from './messages'

/** The worker. A computation is stopped by ending it, and the next one gets a new worker. */
export class Runner {
  private worker?: Worker
  private isBusy = false

  constructor(
    private readonly receive: (message: WorkerMessage) => void,
    private readonly crashed: (reason: string) => void,
  ) {}

  run(text: string): void {
    this.stop()
    this.worker ??= this.start()
    this.isBusy = true
    this.worker.postMessage(text)
  }

  stop(): void {
    if (!this.isBusy) return
    this.worker?.terminate()
    this.worker = undefined
    this.isBusy = false
  }

  private start(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' })
    worker.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
      if (worker !== this.worker) return
      if (data.type === 'done') this.isBusy = false
      this.receive(data)
    })
    worker.addEventListener('error', ({ message }) => {
      this.stop()
      this.crashed(message || 'the worker could not be started')
    })
    return worker
  }
}
