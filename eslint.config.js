import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** One statement does one thing. */
const PACKED = [
  {
    selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
    message: 'Declare each value on its own.',
  },
  {
    selector:
      "VariableDeclarator[id.type='ArrayPattern'][init.callee.object.elements.0.value=0][init.callee.property.name='map'][init.arguments.0.params.length=0]",
    message: 'Declare each value on its own.',
  },
  {
    selector: "AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']",
    message: 'Assign each value in a statement of its own.',
  },
  {
    selector:
      ':not(ExpressionStatement, ForStatement, ForStatement > SequenceExpression) > AssignmentExpression',
    message: 'Make the assignment a statement of its own.',
  },
];

export default defineConfig(
  { ignores: ['**/dist', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['src/**', 'assembly/**', 'examples/**'],
    rules: { 'no-restricted-syntax': ['error', ...PACKED] },
  },
);
