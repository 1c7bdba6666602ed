/** A generator that is called without `yield*` silently does nothing. */
export const noFloatingGenerator = {
  meta: { type: 'problem', messages: { floating: 'This generator never runs: add yield*.' } },
  create(context) {
    const services = context.sourceCode.parserServices
    return {
      'ExpressionStatement > CallExpression'(node) {
        if (services.getTypeAtLocation(node).getSymbol()?.getName() === 'Generator') {
          context.report({ node, messageId: 'floating' })
        }
      },
    }
  },
}
