// A worker's script. The page keeps it, so that a worker can be started anew without the network.

export class Script {
  private loading: Promise<string> | undefined;

  constructor(private readonly name: string) {
    this.load().catch(() => undefined);
  }

  /** Resolves to an address in memory. After a failure, the next call tries again. */
  load(): Promise<string> {
    return (this.loading ??= this.fetch().catch((cause: unknown) => {
      this.loading = undefined;
      throw new Error(`Could not load ${this.name}. Are you offline?`, { cause });
    }));
  }

  private async fetch(): Promise<string> {
    const response = await fetch(this.name);
    if (!response.ok) {
      throw new Error(response.statusText);
    }
    return URL.createObjectURL(
      new Blob([await response.arrayBuffer()], { type: "text/javascript" }),
    );
  }
}
