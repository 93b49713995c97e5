/** Users' text for a status bar or a quick pick, where `$(name)` would draw an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** Users' text for a notification, where `[words](address)` would become a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
