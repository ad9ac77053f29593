import { testForms } from '../../support/guide-forms.js';
import { DIALECTS } from './words.js';

for (const kind of ['mobprog', 'objprog', 'roomprog'] as const) {
  testForms(`${kind}s`, DIALECTS, kind, [
    ['name Welcome; code; say Hello!; @; list', { name: 'Welcome', code: 'say Hello!\n' }],
    ['name Gone; code; say x; @; clear', { name: '', code: '' }],
  ]);
}
