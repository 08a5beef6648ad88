// Jest's `dependencyExtractor`, by which --watch and --onlyChanged pick the tests that an edit affects.
// A directive imports its module, but not in a way that Jest would see.

const NAMED_BY_DIRECTIVE = /["']use \w+\s*\{[^}]*\}\s*from\s*\\?["']([^"'\\]+)/g;

export function extract(
  code: string,
  _file: string,
  byDefault: (code: string) => Set<string>,
): Set<string> {
  const named = Array.from(code.matchAll(NAMED_BY_DIRECTIVE), ([, specifier]) => specifier);
  return new Set([...byDefault(code), ...named]);
}

export const getCacheKey = (): string => NAMED_BY_DIRECTIVE.source;
