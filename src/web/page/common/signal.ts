/** Tells whoever listens that something has happened. */
export class Signal<News = void> {
  private readonly listeners: ((news: News) => unknown)[] = [];

  listen(listener: (news: News) => unknown): void {
    this.listeners.push(listener);
  }

  send(news: News): void {
    for (const listener of this.listeners) listener(news);
  }
}
