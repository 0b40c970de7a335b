import type { ViewColumn } from 'vscode';
import type { Request } from '../request';
import type { Services } from '../services';

/** Shows a request's source in the table editor, on the sheet that the request reads. */
export function showSource(services: Services, request: Request, column: ViewColumn, where?: string): Promise<void> {
  const [uri] = request.target.uris;
  services.memory.readings.chooseSheet(uri.toString(), request.options.sheet as string | undefined);
  return services.tables.show(uri, column, where);
}
