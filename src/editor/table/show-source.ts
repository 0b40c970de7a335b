import type { ViewColumn } from 'vscode';
import type { Request } from '../request';
import type { Services } from '../services';
import { turnToSheetOf } from '../sources/reading';

/** Shows a request's source in the table editor, on the sheet that the request reads. */
export function showSource(services: Services, request: Request, column: ViewColumn, where?: string): Promise<void> {
  turnToSheetOf(services, request);
  return services.tables.show(request.target.uris[0], column, where);
}
